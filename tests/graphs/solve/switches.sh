#!/bin/sh
# NONDET_SOLVER reaches the solver from the command line, with every name that the manual gives.
set -eu
graph=$SRCDIR/examples/graphs/petersen.col

# shellcheck disable=SC2016
names=$(sed -n '/^## Parts/,/^## Scheduling/s/^| `\([a-z]*\)` |.*/\1/p' "$SRCDIR/docs/solver.md")
test -n "$names"
for name in $names reduce; do
  NONDET_SOLVER=no-$name,work=2 "$COLOUR" --threads 1 --json "$graph" | grep -q '"colours": 3'
done

# Only a search shows that the queens of a board of 6 by 6 need 7 colours.
trace=$(awk 'BEGIN {
  for (u = 0; u < 36; u++)
    for (v = 0; v < u; v++) {
      x = u % 6 - v % 6
      y = int(u / 6) - int(v / 6)
      if (x * y == 0 || x * x == y * y) print u, v
    }
}' | NONDET_SOLVER=trace "$COLOUR" --threads 1 --engine oracle - 2>&1)
echo "$trace" | grep -q 'oracle  *leaves 7 to'
echo "$trace" | grep -q 'oracle  *work [0-9.]*, seconds'

NONDET_SOLVER=no-such "$COLOUR" "$graph" 2>&1 | grep -q '"no-such" is none of'
