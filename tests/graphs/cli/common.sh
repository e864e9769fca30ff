# shellcheck shell=sh
# What the tests of the `colour` command share. Each runs in a scratch folder of its own.
set -u
scratch=$(mktemp -d)
trap 'chmod -R u+w "$scratch"; rm -rf "$scratch"' EXIT
cd "$scratch" || exit 99
graphs=$SRCDIR/examples/graphs
# shellcheck disable=SC2034 # For the tests that include this file.
petersen=$graphs/petersen.col
failures=0
last=

fail() {
  failures=$((failures + 1))
  printf 'FAIL: colour %s\n  %s\n' "$last" "$1"
  head -c 600 out err 2>/dev/null
}

# expect STATUS ARG...: runs colour, and leaves what it printed in `out` and `err`.
expect() {
  wanted=$1
  shift
  last=$*
  timeout 60 "$COLOUR" "$@" >out 2>err
  check_status $? "$wanted"
}

check_status() {
  [ "$1" = "$2" ] || fail "exit status $1, wanted $2"
}

has() { grep -qE -- "$2" "$1" || fail "$1 lacks /$2/"; }
lacks() { ! grep -qE -- "$2" "$1" || fail "$1 has /$2/"; }
same() { [ "$1" = "$2" ] || fail "got '$1', wanted '$2'"; }
lines() { same "$(wc -l <"$1")" "$2"; }
json() { same "$(jq -c "$1" out)" "$2"; }

# refuse PATTERN ARG...: exit status 2, one message, and no answer.
refuse() {
  pattern=$1
  shift
  expect 2 "$@"
  has err "^colour: .*$pattern"
  lines err 1
  lines out 0
}

need() {
  for tool; do
    command -v "$tool" >/dev/null || { echo "$tool is not installed" && exit 77; }
  done
}

# random_graph VERTICES PERCENT: the same one under every awk.
random_graph() {
  awk -v n="$1" -v percent="$2" 'BEGIN {
    state = 1
    for (u = 1; u <= n; u++) for (v = 1; v < u; v++) {
      state = state * 16807 % 2147483647
      if (state % 100 < percent) print u, v
    }
  }'
}

finish() {
  [ "$failures" = 0 ]
}
