#!/bin/sh
# The manual and the completion know just the options that --help lists, and every example in the
# manual prints what it says.
# shellcheck source=tests/graphs/cli/common.sh
. "$SRCDIR/tests/graphs/cli/common.sh"
need bash jq nauty-geng

options_in() { grep -oE -- '(^|[ `,"])--?[a-z][a-z-]*' | tr -d ' `,"' | sort -u | tr '\n' ' '; }
completions() {
  # shellcheck disable=SC2016 # For the inner shell.
  bash -c '. "$0"; COMP_WORDS=(colour "$@"); COMP_CWORD=$#; _colour; echo "${COMPREPLY[*]}"' \
    "$SRCDIR/graphs/cli/completion/colour" "$@"
}

expect 0 --version
has out '^colour \(nondet\) [0-9]+\.[0-9]+'
expect 0 --help
same "$(awk 'length > 80' out)" ''
listed=$(sed -nE 's/^  (-[^ ]*( -[^ ]*)?).*/\1/p' out | options_in)
same "$(grep -A1 '^\.TP' "$SRCDIR/docs/man/colour.1" | sed 's/\\-/-/g' | options_in)" "$listed"
same "$(sed -nE 's/^\| (`-[^|]*)\|.*/\1/p' "$SRCDIR/docs/colour.md" | options_in)" "$listed"
same "$(completions - | options_in)" "$listed"
formats=$(sed -n '/^Formats:/,/^$/p' out | sed 's/Formats://' | tr -d , | xargs)
same "$(completions --format '')" "$formats"
for option in --output-format --engine --order --propagation --symmetry; do
  for value in $(completions $option ''); do expect 0 --steps "$option" "$value" "$petersen"; done
done

# In a console block, a line that starts with "$ " is run, and the lines below it are its output.
# Which of the equally good answers comes out is up to the solver.
blur() {
  sed -E 's/^(Colour [0-9]+:).*/\1/; s/( vertices) .* (form|are) /\1 \2 /
    s/"witness": .*"seconds": [0-9.]+//'
}
mkdir bin && ln -s "$COLOUR" bin/colour
for page in colour recipes; do
  mkdir $page && cp "$graphs"/* $page && chmod u+w $page/*
  awk -v stem="$page/example" '
    /^```/ { inside = $0 == "```console"; next }
    inside && /^\$ / { n++; file = sprintf("%s%02d", stem, n); print substr($0, 3) >file ".sh"
                       printf "" >file ".wanted"; next }
    inside { print >file ".wanted" }' "$SRCDIR/docs/$page.md"
  for example in "$page"/example*.sh; do
    last=$(cat "$example")
    (cd $page && PATH=$scratch/bin:$PATH sh "../$example") 2>&1 | blur >out
    blur <"${example%.sh}.wanted" | diff - out || fail "docs/$page.md says otherwise"
  done
done

last='examples/c/timetable'
"$BUILDDIR/examples/c/timetable" "$graphs/enrolments.csv" >out
has out '^3 sittings\. 2 colours will not do'
lines out 12
finish
