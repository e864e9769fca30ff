#!/bin/sh
# Measures the table "What each part adds" of docs/solver.md again, and prints its rows.
# shellcheck source=tests/bench/public/common.sh disable=SC2016 # The backquotes are Markdown's.
. "$(dirname "$0")/common.sh"

# outcome SETTINGS FILE
outcome() {
  figures=$(export NONDET_SOLVER="$1" && measure "$2")
  echo "$figures" | awk '
    $3 == "-" { print "not solved, " $5 " s"; next }
    $2 < $3 { print $2 " to " $3 ", " $5 " s"; next }
    { print ($1 == "optimal" ? $3 " proved" : "solved") ", " $5 " s" }'
}

sed -n '/^## What each part adds/,$s/^| `\([a-z]*\)` | \([^ ]*\) |.*/\1 \2/p' \
  "$(dirname "$0")/../../../docs/solver.md" | while read -r part name; do
  file=$(graphs_named "$name" "$1" | head -n 1)
  if [ -n "$file" ]; then
    with=$(outcome work=2 "$file")
    without=$(outcome "no-$part,work=2" "$file")
    echo "| \`$part\` | $name | $with | $without |"
  else
    echo "$name is not in $1" >&2
  fi
done
