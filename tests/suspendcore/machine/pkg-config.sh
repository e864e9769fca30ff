#!/bin/sh
# The example extension builds outside the tree, from an installation, and works.
set -eu
[ -z "$SANITIZE" ] || exit 77
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
MAKEFLAGS='' $MAKE -s -C "$BUILDDIR" prefix="$scratch" exec_prefix="$scratch" \
  install-libLIBRARIES install-pkgincludeHEADERS install-pkgconfigDATA >"$scratch/log" 2>&1 ||
  { cat "$scratch/log" && exit 1; }
cd "$scratch"

flags=$(pkg-config --define-variable=prefix="$scratch" --cflags --libs lib/pkgconfig/nondet-tcl.pc)
# shellcheck disable=SC2086 # The flags are separate words.
$CC -shared -fPIC -DUSE_TCL_STUBS "$SRCDIR/examples/extension/repeat.c" $flags -o repeat.so

# The Tcl lines of its opening comment, the last of which ends with its result.
sed -n '/^ \*     load/,/^ \*\//s/^ \*     //p' "$SRCDIR/examples/extension/repeat.c" >example.tcl
wanted=$(sed -n 's/.*;# //p' example.tcl)
got=$(echo 'puts [source example.tcl]' | "$BUILDDIR/nondet-tclsh")
[ -n "$wanted" ] && [ "$got" = "$wanted" ]
