#include "graphs/solve/sat/guide.h"

#include "graphs/solve/reduce/vertices.h"
#include "suspendcore/support/random.h"

#define FIRST_SWEEPS 20
/* Each variable's prior odds are off by up to this share. */
#define NOISE 0.1
#define TINY 1e-6

typedef struct {
  uint32_t variable;
  double message; /* The group's factor in the variable's odds. */
} Member;

typedef struct {
  Member *members;
  uint32_t size;
  uint32_t listed, open; /* The members that are open are all among the first `listed`. */
  bool satisfied;
} Group;

struct Guide {
  Random random;
  uint32_t variables, group_count;
  Group *groups;
  Member *members;
  uint32_t *first_group, *groups_of; /* Each variable's groups. */
  double *odds;                      /* 0 once the variable is decided. */
  GArray *guesses;                   /* NULL between runs. */
  GArray *urgent;                    /* Groups with one open member, or none. */
  unsigned sweeps_due;
};

static void index_groups(Guide *guide, size_t members) {
  guide->first_group = g_new0(uint32_t, (size_t)guide->variables + 2);
  guide->groups_of = g_new0(uint32_t, members);
  for (size_t i = 0; i < members; i++)
    guide->first_group[guide->members[i].variable]++;
  for (uint32_t variable = 0; variable < guide->variables; variable++)
    guide->first_group[variable + 1] += guide->first_group[variable];
  for (uint32_t g = 0; g < guide->group_count; g++)
    for (uint32_t i = 0; i < guide->groups[g].size; i++)
      guide->groups_of[--guide->first_group[guide->groups[g].members[i].variable]] = g;
}

Guide *guide_new(const GArray *groups, uint64_t seed) {
  Guide *guide = g_new0(Guide, 1);
  const int *item = (const int *)groups->data;
  for (guint i = 0; i < groups->len; i++) {
    guide->group_count += item[i] == 0;
    guide->variables = MAX(guide->variables, (uint32_t)item[i] + 1);
  }
  guide->random.state = seed;
  guide->groups = g_new0(Group, guide->group_count + 1);
  guide->members = g_new0(Member, groups->len);
  guide->odds = g_new0(double, guide->variables);
  guide->urgent = vertices_new(NULL, 0);
  size_t members = 0;
  guide->groups->members = guide->members;
  for (Group *group = guide->groups; group < guide->groups + guide->group_count; item++)
    if (*item) {
      guide->members[members++].variable = *item;
      group->size++;
    } else {
      (++group)->members = guide->members + members;
    }
  index_groups(guide, members);
  return guide;
}

void guide_free(Guide *guide) {
  if (!guide)
    return;
  g_clear_pointer(&guide->guesses, g_array_unref);
  g_array_unref(guide->urgent);
  g_free(guide->groups);
  g_free(guide->members);
  g_free(guide->first_group);
  g_free(guide->groups_of);
  g_free(guide->odds);
  g_free(guide);
}

static void begin(Guide *guide) {
  guide->guesses = g_array_new(FALSE, FALSE, sizeof(int));
  guide->sweeps_due = FIRST_SWEEPS;
  g_array_set_size(guide->urgent, 0);

  for (uint32_t variable = 1; variable < guide->variables; variable++)
    guide->odds[variable] = 1 + NOISE * random_below(&guide->random, 1024) / 1024;
  for (uint32_t g = 0; g < guide->group_count; g++) {
    Group *group = &guide->groups[g];
    *group = (Group){group->members, group->size, group->size, group->size, false};
    for (uint32_t i = 0; i < group->size; i++)
      group->members[i].message = 1;
    if (group->size <= 1)
      vertices_add(guide->urgent, g);
  }
}

static void rule_out(Guide *guide, uint32_t variable) {
  guide->odds[variable] = 0;
  for (uint32_t i = guide->first_group[variable]; i < guide->first_group[variable + 1]; i++)
    if (--guide->groups[guide->groups_of[i]].open == 1)
      vertices_add(guide->urgent, guide->groups_of[i]);
}

static void make_true(Guide *guide, uint32_t variable) {
  for (uint32_t i = guide->first_group[variable]; i < guide->first_group[variable + 1]; i++) {
    Group *group = &guide->groups[guide->groups_of[i]];
    group->satisfied = true;
    for (uint32_t j = 0; j < group->listed; j++)
      if (guide->odds[group->members[j].variable] > 0)
        rule_out(guide, group->members[j].variable);
  }
}

/* False if a group is left with no member. */
static bool propagate(Guide *guide) {
  for (guint i = 0; i < guide->urgent->len; i++) {
    const Group *group = &guide->groups[vertices_of(guide->urgent)[i]];
    if (group->satisfied)
      continue;
    if (group->open == 0)
      return false;
    const Member *member = group->members;
    while (guide->odds[member->variable] == 0)
      member++;
    make_true(guide, member->variable);
  }
  g_array_set_size(guide->urgent, 0);
  return true;
}

/* A member is as likely as the others, going by their other groups, are unlikely. */
static void update_group(Guide *guide, Group *group) {
  double *odds = guide->odds, total = 0;
  Member *members = group->members;
  for (uint32_t i = 0; group->listed > group->open;) {
    Member member = members[i];
    if (odds[member.variable] > 0) {
      i++;
    } else {
      members[i] = members[--group->listed];
      members[group->listed] = member;
    }
  }
  for (Member *member = members; member < members + group->listed; member++)
    total += odds[member->variable] /= member->message;
  for (Member *member = members; member < members + group->listed; member++) {
    double others = MAX(total - odds[member->variable], 0);
    /* Going only half way stops the messages from swinging. */
    member->message = 2 / CLAMP(others + 1 / member->message, TINY, 1 / TINY);
    odds[member->variable] = CLAMP(odds[member->variable] * member->message, 1e-100, 1e100);
  }
}

/* Returns the likeliest variable, or 0 if all are decided. */
static uint32_t sweep(Guide *guide, Meter *meter) {
  uint32_t likeliest = 0;
  for (Group *group = guide->groups; group < guide->groups + guide->group_count; group++) {
    if (group->satisfied)
      continue;
    update_group(guide, group);
    for (uint32_t i = 0; i < group->listed; i++)
      if (guide->odds[group->members[i].variable] > guide->odds[likeliest])
        likeliest = group->members[i].variable;
    meter->spent += 15 + 6 * group->listed;
  }
  meter->spent += guide->group_count;
  return likeliest;
}

GArray *guide_guess(Guide *guide, Meter *meter) {
  if (!guide->guesses) {
    begin(guide);
    meter->spent += WORK_MICROSECOND + 20 * (uint64_t)guide->variables;
  }
  while (propagate(guide)) {
    if (!meter_spend(meter, 0))
      return NULL;
    int likeliest = (int)sweep(guide, meter);
    if (!likeliest)
      break;
    if (--guide->sweeps_due > 0)
      continue;
    g_array_append_val(guide->guesses, likeliest);
    make_true(guide, likeliest);
    guide->sweeps_due = 1;
  }
  return g_steal_pointer(&guide->guesses);
}
