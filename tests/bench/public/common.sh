# What the measurements on the public graphs share. nondet does not ship those graphs, so the
# scripts here take a folder of them, and ./run bench leaves them out.
# shellcheck shell=sh
set -eu
export LC_ALL=C
COLOUR=${COLOUR:-$(dirname "$0")/../../../build/colour}
if [ ! -d "${1-}" ] || [ ! -x "$COLOUR" ]; then
  echo "usage: $0 FOLDER, once ./run has built $COLOUR" >&2
  exit 2
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# graphs_named PATTERN FOLDER
graphs_named() {
  find "$2/" -name "$1.col" -o -name "$1.col.gz" | sort
}

# measure ARG... runs colour, and prints its status, lower bound, colours, seconds, CPU seconds and
# megabytes, with - for what it has not got. Its standard error is left in $scratch/warnings.
measure() {
  /usr/bin/time -q -o "$scratch/time" -f '%e %U %S %M' "$COLOUR" --json --threads 1 "$@" \
    >"$scratch/answer" 2>"$scratch/warnings" || [ $? != 2 ] || { cat "$scratch/warnings" >&2 && exit 2; }
  jq -j '"\(.status // "-") \(.lower_bound // "-") \(.colours // "-") "' "$scratch/answer"
  awk '{ printf "%.2f %.2f %.0f\n", $1, $2 + $3, $4 / 1024 }' "$scratch/time"
}
