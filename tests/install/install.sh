#!/bin/sh
# Installs into a scratch folder, and uses the result as a stranger would.
set -eu
[ -z "$SANITIZE" ] || exit 77
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
MAKEFLAGS='' $MAKE -s -C "$BUILDDIR" install DESTDIR="$scratch/root" >"$scratch/log" 2>&1 ||
  { cat "$scratch/log" && exit 1; }
cd "$scratch"

pkgconfig=$(dirname "$(find "$scratch/root" -name nondet.pc)")
libdir=$(dirname "$pkgconfig")
prefix=$scratch/root$(sed -n 's/^prefix=//p' "$pkgconfig/nondet.pc")
flags="-I$prefix/include -L$libdir $(PKG_CONFIG_PATH=$pkgconfig pkg-config --cflags --libs nondet)"
export LD_LIBRARY_PATH="$libdir"

# expect TEXT COMMAND...: the last line that the command prints.
expect() {
  wanted=$1
  shift
  got=$("$@" | tail -n 1)
  [ "$got" = "$wanted" ] || { echo "$*: got '$got', wanted '$wanted'" && exit 1; }
}

build() {
  # shellcheck disable=SC2086 # The flags are separate words.
  $CC -std=c11 -O1 "$1" $flags -o "$(basename "$1" .c)"
}

for example in queens knapsack graceful; do build "$SRCDIR/examples/c/$example.c"; done
expect 92 ./queens 8
expect 'leaves 54 behind: stove rope water' ./knapsack
expect 'leaves 54 behind: stove rope water' ./knapsack best
expect 1328 ./graceful 12 state
expect 1328 ./graceful 12 state

sed -n 's/^ \*   //p' "$prefix/include/nondet/oracle.h" >sums.c
build sums.c
expect '2 + 3 + 5' ./sums

"$prefix/bin/colour" --json "$SRCDIR/examples/graphs/petersen.col" | grep -q '"colours": 3'

cat >search.tcl <<'END'
package require oracle
package require graphs
proc pair {} {list [oracle::choose a b] [oracle::choose 1 2]}
puts [list [oracle::nondeterministic -count pair] [dict size [graphs::Petersen]]]
END
expect '4 10' env TCLLIBPATH="$libdir" tclsh8.6 search.tcl

# Released names may be added to, and never taken away.
find "$libdir" -type f -name '*.so*' ! -name nondet-mpi.so -exec nm -D --defined-only {} + |
  awk 'NF == 3 { print $3 }' | LC_ALL=C sort -u | diff "$SRCDIR/tests/install/exported-names.txt" -
readelf -d "$libdir/libnondet.so" | grep -q 'SONAME.*libnondet\.so\.1'
