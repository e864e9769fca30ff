#!/bin/sh
# Certificates through the command: the stored samples, the manual's examples, and each problem.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$SRCDIR/examples" examples
samples=$SRCDIR/tests/samples/certificates-1
petersen=examples/graphs/petersen.col

colour() {
  "$COLOUR" "$@"
}

# expect STATUS TEXT ARGUMENT...
expect() {
  wanted=$1 text=$2 status=0
  shift 2
  colour "$@" >output 2>&1 || status=$?
  if [ "$status" != "$wanted" ] || ! grep -qF -- "$text" output; then
    echo "colour $*: expected status $wanted and \"$text\", got $status and:"
    cat output
    exit 1
  fi
}

# certify STATUS_OF_SOLVING TEXT_OF_VERDICT ARGUMENT...
certify() {
  solved=$1 verdict=$2
  shift 2
  expect "$solved" '"warnings": []' --json --certificate proof "$@"
  expect 0 "$verdict" --verify proof "$@"
}

fenced() {
  sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`/!p;}" "$SRCDIR/docs/certificates.md"
}

for kind in cones search weights clauses; do
  expect 0 'Optimal: 5 colours' --verify "$samples/$kind.txt" "$samples/tower.col"
done
expect 0 'Optimal: 5 colours' --verify "$samples/list-clauses.txt" "$samples/listed-tower.col"
expect 0 'Optimal: 11 colours' --verify "$samples/edges.txt" --edges "$samples/tower.col"

eval "$(fenced sh)" >output
grep -q 'The certificate holds' output
fenced certificate >manual.txt
expect 0 'Optimal: 3 colours' --verify manual.txt "$petersen"

printf '2,a\n5,b\n6,c\n' >fixed.csv
printf '1,a,b\n2,a,b\n3,a,b\n4,a,b\n5,a,b\n' >lists.csv
printf '1 2\n2 3\n3 1\n1 2\n2 3\n3 1\n3 4\n' >doubled.txt
printf '1 2\n1 3\n1 4\n1 5\n1 6\n' >star.txt
certify 1 'No solution is possible' -k 2 "$petersen"
certify 0 'holds' --colours red,green,blue "$petersen"
certify 0 'Optimal: 4 colours' --fixed fixed.csv "$petersen"
certify 1 'No solution is possible' --lists lists.csv --colours a,b,c "$petersen"
certify 0 'Optimal: 10 colours' --distance 2 "$petersen"
certify 0 'Optimal: 4 colours' --edges "$petersen"
certify 0 'Optimal: 5 colours' --edges --distance 2 "$petersen"
certify 1 'No solution is possible' --edges -k 3 "$petersen"
certify 0 'Optimal: 6 colours' --edges --multigraph doubled.txt
certify 0 'Optimal: 3 colours' --equitable "$petersen"
expect 0 'shows a lower bound of 2, not 4' --equitable --certificate proof star.txt
expect 0 '"lower_bound": 2' --json --equitable --verify proof star.txt

expect 1 'another graph' --verify manual.txt "$samples/tower.col"
expect 1 'another problem' --verify manual.txt --distance 2 "$petersen"
head -n 5 manual.txt >bad.txt
expect 1 'cut off' --verify bad.txt "$petersen"
sed 's/^lower 3/lower 2/' manual.txt >bad.txt
expect 1 'bad.txt:7: the certificate has been altered' --verify bad.txt "$petersen"
sed 's/$/\r/' manual.txt >bad.txt
expect 1 'carriage returns' --verify bad.txt "$petersen"
sed '1s/1/2/' manual.txt >bad.txt
expect 1 'has version 2' --verify bad.txt "$petersen"
expect 1 'not a certificate' --verify /dev/zero "$petersen"
expect 2 'missing.txt' --verify missing.txt "$petersen"

# The digest is of the sorted edges, also where the numbers take several bytes.
printf 'p edge 70000 4\ne 70000 258\ne 258 3\ne 513 3\ne 2 65537\n' >wide.col
expect 0 Optimal --certificate wide.txt wide.col
digest=$(printf '\2\0\0\0\1\0\1\0\3\0\0\0\2\1\0\0\3\0\0\0\1\2\0\0\2\1\0\0\160\21\1\0' | sha256sum)
grep -qx "graph 70000 4 ${digest%% *}" wide.txt
