/* The clauses that count: colours in use, and vertices in a class. */
#include "graphs/solve/sat/formula.h"

/* Sinz's sequential counter. In the new array, element j is true exactly when more than j of the
 * `literals` are, for j up to `most`. Anywhere, 0 stands for false. */
static int *add_counter(Formula *formula, const int *literals, uint32_t count, uint32_t most,
                        Meter *meter) {
  int *more_than = g_new0(int, (size_t)most + 1);
  for (uint32_t i = 0, seen = 0; i < count && meter_charge(meter, 400 * (uint64_t)most); i++) {
    if (!literals[i])
      continue;
    for (uint32_t j = MIN(seen, most) + 1; j-- > 0;) {
      int now = ++formula->variables, before = more_than[j], one_less = j ? more_than[j - 1] : 0;
      if (before)
        formula_clause(formula, -before, now, 0);
      formula_clause(formula, -literals[i], -one_less, now);
      formula_clause(formula, -now, before, literals[i]);
      if (j > 0)
        formula_clause(formula, -now, one_less, 0);
      more_than[j] = now;
    }
    seen++;
  }
  return more_than;
}

/* A new variable that is true if any vertex has the colour. */
static int add_in_use(Formula *formula, uint32_t colour, Meter *meter) {
  int in_use = ++formula->variables;
  for (uint32_t v = 0; v < formula->domains->rows && meter_charge(meter, 20); v++)
    if (formula_variable(formula, v, colour))
      formula_clause(formula, -formula_variable(formula, v, colour), in_use, 0);
  return in_use;
}

/* Unless `in_use` is 0, only a class that is in use has to be large enough. */
static void add_class_size(Formula *formula, uint32_t colour, int in_use, Meter *meter) {
  uint32_t vertices = formula->domains->rows, classes = formula->fewest;
  uint32_t small = vertices / classes, large = small + (vertices % classes > 0);
  g_autofree int *members = g_new0(int, vertices);
  for (uint32_t v = 0; v < vertices; v++)
    members[v] = formula_variable(formula, v, colour);
  g_autofree int *more_than = add_counter(formula, members, vertices, large, meter);
  if (more_than[large])
    formula_clause(formula, -more_than[large], 0, 0);
  if (small > 0)
    formula_clause(formula, more_than[small - 1], -in_use, 0);
}

/* Fewer colours than the lists name are wanted, and any of them may be left out. */
static void add_choice_of_colours(Formula *formula, Meter *meter) {
  g_autofree int *in_use = g_new0(int, formula->colours);
  for (uint32_t colour = 0; colour < formula->colours; colour++) {
    in_use[colour] = add_in_use(formula, colour, meter);
    if (formula->instance->equitable && !meter->interrupted)
      add_class_size(formula, colour, in_use[colour], meter);
  }
  g_free(formula->exceeds);
  formula->exceeds = add_counter(formula, in_use, formula->colours, formula->colours, meter);
}

void formula_add_counts(Formula *formula, Meter *meter) {
  const Instance *instance = formula->instance;
  if (instance->lists && formula->fewest < instance->colours) {
    add_choice_of_colours(formula, meter);
  } else if (instance->equitable) {
    for (uint32_t colour = 0; colour < formula->colours && !meter->interrupted; colour++)
      add_class_size(formula, colour, 0, meter);
  } else {
    for (uint32_t colour = formula->colours; colour-- > formula->fewest;) {
      formula->exceeds[colour] = add_in_use(formula, colour, meter);
      if (formula->exceeds[colour + 1])
        formula_clause(formula, -formula->exceeds[colour + 1], formula->exceeds[colour], 0);
    }
  }
  for (uint32_t colours = formula->fewest; colours < formula->colours; colours++)
    if (formula->exceeds[colours])
      ccadical_freeze(formula->solver, formula->exceeds[colours]);
}
