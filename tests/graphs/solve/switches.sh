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

NONDET_SOLVER=no-such "$COLOUR" "$graph" 2>&1 | grep -q '"no-such" is none of'
