#include "graphs/solve/bounds/covering_lp.h"

#include <glpk.h>
#include <setjmp.h>

typedef struct {
  const CoveringLp *lp;
  glp_prob *problem;
  uint64_t rows[SET_MOST_WORDS];
  int row_of[SET_MOST_VERTICES];
  GArray *columns; /* The set in each column. */
} Model;

/* A vertex that needs no cover keeps its row while it is tight, so that the basis stays square. */
static void add_rows(Model *model, const Basis *basis) {
  const CoveringLp *lp = model->lp;
  for (uint32_t word = 0; word < lp->sets->words; word++)
    model->rows[word] = lp->vertices[word] | basis->tight[word];
  SET_FOR_EACH(v, model->rows, lp->sets->words) {
    int row = model->row_of[v] = glp_add_rows(model->problem, 1);
    glp_set_row_bnds(model->problem, row, GLP_LO, row_has(lp->vertices, v), 0);
    glp_set_row_stat(model->problem, row, row_has(basis->tight, v) ? GLP_NL : GLP_BS);
  }
}

static void add_column(Model *model, uint32_t set, bool usable, bool basic) {
  const SetList *sets = model->lp->sets;
  int rows[SET_MOST_VERTICES + 1], count = 0, column = glp_add_cols(model->problem, 1);
  double ones[SET_MOST_VERTICES + 1];
  SET_FOR_COMMON(v, set_list_at(sets, set), model->rows, sets->words) {
    rows[++count] = model->row_of[v];
    ones[count] = 1;
  }
  glp_set_mat_col(model->problem, column, count, rows, ones);
  glp_set_obj_coef(model->problem, column, 1);
  glp_set_col_bnds(model->problem, column, usable ? GLP_LO : GLP_FX, 0, 0);
  glp_set_col_stat(model->problem, column, basic ? GLP_BS : GLP_NL);
  g_array_append_val(model->columns, set);
}

/* Likewise, a set that may not be used keeps its column while it is basic. */
static void add_columns(Model *model, const Basis *basis) {
  const CoveringLp *lp = model->lp;
  for (uint32_t u = 0, b = 0; u < lp->usable_count || b < basis->count;) {
    uint32_t usable = u == lp->usable_count ? UINT32_MAX : lp->usable ? lp->usable[u] : u;
    uint32_t basic = b == basis->count ? UINT32_MAX : basis->sets[b], set = MIN(usable, basic);
    add_column(model, set, set == usable, set == basic);
    u += set == usable;
    b += set == basic;
  }
}

/* An estimate. The factors of the basis fill in as the sets grow. */
static uint64_t work_per_pivot(glp_prob *problem) {
  uint64_t rows = glp_get_num_rows(problem), entries = glp_get_num_nz(problem);
  uint64_t set_size = MIN(entries / glp_get_num_cols(problem), 12);
  return 3000 + 3 * entries + rows * MIN(rows, 300) * set_size / 5;
}

static bool pivot(Model *model, bool cold, Meter *meter) {
  glp_prob *problem = model->problem;
  uint64_t each = work_per_pivot(problem);
  glp_smcp options;
  glp_init_smcp(&options);
  options.msg_lev = GLP_MSG_OFF;
  options.meth = cold || model->lp->enough > 0 ? GLP_DUALP : GLP_PRIMAL;
  if (model->lp->enough > 0)
    options.obj_ul = model->lp->enough;
  /* Starting again costs a factorisation, so each run is as long as a prompt stop allows. */
  options.it_lim = (int)CLAMP(40 * WORK_MILLISECOND / each, 10, 5000);
  int status;
  bool go_on;
  do {
    glp_set_it_cnt(problem, 0);
    status = glp_simplex(problem, &options);
    go_on = meter_spend(meter, (glp_get_it_cnt(problem) + 20) * each);
  } while (status == GLP_EITLIM && go_on);
  return status == 0 || status == GLP_EITLIM || status == GLP_EOBJUL;
}

static void read_answer(const Model *model, Basis *basis, CoveringAnswer *out) {
  const CoveringLp *lp = model->lp;
  glp_prob *problem = model->problem;
  out->optimal = glp_get_status(problem) == GLP_OPT;
  out->value = glp_get_obj_val(problem);
  memset(out->weights, 0, lp->sets->vertices * sizeof *out->weights);
  memset(basis->tight, 0, sizeof basis->tight);
  SET_FOR_EACH(v, model->rows, lp->sets->words) {
    double dual = glp_get_row_dual(problem, model->row_of[v]);
    if (row_has(lp->vertices, v) && dual > 0)
      out->weights[v] = (int32_t)(MIN(dual, 1) * WEIGHT_UNIT);
    if (glp_get_row_stat(problem, model->row_of[v]) != GLP_BS)
      row_add(basis->tight, v);
  }
  basis->count = 0;
  for (guint column = 1; column <= model->columns->len; column++)
    if (glp_get_col_stat(problem, column) == GLP_BS) {
      out->amount[basis->count] = glp_get_col_prim(problem, column);
      basis->sets[basis->count++] = g_array_index(model->columns, uint32_t, column - 1);
    }
}

static bool solve_model(Model *model, Basis *basis, CoveringAnswer *out, Meter *meter) {
  model->problem = glp_create_prob();
  add_rows(model, basis);
  add_columns(model, basis);
  meter_charge(meter, 60 * (uint64_t)glp_get_num_nz(model->problem));
  bool solved = model->columns->len > 0 && pivot(model, basis->count == 0, meter);
  if (solved)
    read_answer(model, basis, out);
  glp_delete_prob(model->problem);
  return solved;
}

static int print_nothing(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const char *text) {
  return 1;
}

static void escape(void *landing) {
  longjmp(*(jmp_buf *)landing, 1);
}

/* When it lacks memory, or rounding trips one of its assertions, GLPK writes to standard output and
 * aborts. The one way out is to jump, after which its environment can only be freed. */
static bool solve_guarded(Model *model, Basis *basis, CoveringAnswer *out, Meter *meter) {
  jmp_buf landing;
  if (setjmp(landing))
    return false;
  glp_term_hook(print_nothing, NULL);
  glp_error_hook(escape, &landing);
  return solve_model(model, basis, out, meter);
}

bool covering_lp_solve(const CoveringLp *lp, Basis *basis, CoveringAnswer *out, Meter *meter) {
  enum { ENVIRONMENT_NEW, ENVIRONMENT_IN_USE };
  Model model = {.lp = lp, .columns = g_array_new(FALSE, FALSE, sizeof(uint32_t))};
  bool solved = false;
  int environment = glp_init_env();
  if (environment == ENVIRONMENT_NEW) {
    solved = solve_guarded(&model, basis, out, meter);
    glp_free_env();
  } else if (environment == ENVIRONMENT_IN_USE) {
    /* The program that calls us has GLPK objects, and perhaps hooks, of its own on this thread. */
    solved = solve_model(&model, basis, out, meter);
  }
  if (!solved)
    *basis = (Basis){0};
  g_array_unref(model.columns);
  return solved;
}
