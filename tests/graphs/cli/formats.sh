#!/bin/sh
# What is written goes back into other programs, with its names still text.
# shellcheck source=tests/graphs/cli/common.sh
. "$SRCDIR/tests/graphs/cli/common.sh"
need jq xmllint dot

cat >names.csv <<'END'
source,target
=1+1,</text><script>alert(1)</script>
"say ""hi"", twice",back\slash\
R&amp;D,Zoë 東京
@home,-2
=1+1,R&amp;D
END
expect 0 --json names.csv
names=$(jq -c '.colouring | keys' out)
json '.colouring | has("say \"hi\", twice") and has("back\\slash\\") and has("Zoë 東京")' true

for extension in gml graphml; do
  for edges in '' --edges; do
    expect 0 $edges --colours '<b>,"x",a&b' -o "back.$extension" names.csv
    lines out 0
    lacks "back.$extension" '<script|<b>'
    expect 0 --json "back.$extension"
    json '[.edges, (.colouring | keys)]' "[5,$names]"
  done
done
xmllint --noout back.graphml || fail 'the GraphML is not well formed'

expect 0 -o back.DOT names.csv
dot -Tsvg back.DOT >dot.svg || fail 'Graphviz refuses the DOT'
has dot.svg '>back\\slash\\</text>'
has dot.svg '>R&amp;amp;D</text>'
expect 0 --json back.DOT
json '[.vertices, .edges]' '[8,5]'

expect 0 -o back.csv names.csv
same "$(head -n 2 back.csv | tr '\n' ' ')" "vertex,colour '=1+1,1 "
lacks back.csv '^"?[-=+@]'
has back.csv '^"say ""hi"", twice",[12]$'
printf 'Who;Sits\r\nann;Alg\350bre\r\nann;-art\r\n' >western.csv
printf 'Sits;When\r\nAlg\350bre;Mon\r\n' >booked.csv
expect 0 --format memberships --header --fixed booked.csv -o sheet.csv western.csv
same "$(cat sheet.csv)" "$(printf "\357\273\277vertex;colour\nAlgèbre;Mon\n'-art;1")"
expect 0 --format memberships --header --fixed sheet.csv --json western.csv
json .colouring '{"Algèbre":"Mon","-art":1}'
expect 0 -o plain.csv "$petersen"
expect 0 --fixed plain.csv --count -k 3 "$petersen"
has out '^1 colouring\.$'
expect 0 --edges -o rounds.tsv "$petersen"
same "$(head -n 1 rounds.tsv)" "$(printf 'source\ttarget\tcolour')"
expect 0 --edges --fixed rounds.tsv --count -k 4 "$petersen"
has out '^1 colouring\.$'
expect 0 --all -k 3 --output-format csv "$petersen"
same "$(head -n 1 out)" colouring,vertex,colour
lines out 1201
expect 1 -k 2 -o none.csv "$petersen"
lines none.csv 1
has err 'No solution is possible. 2 colours will not do'

expect 0 -o petersen.sol "$petersen"
same "$(grep -E '^(s|b) ' petersen.sol | tr '\n' ' ')" 's col 3 b 3 '
awk '$1 == "l" { colour[$2] = $3; seen++ } $1 == "e" && colour[$2] == colour[$3] { bad = 1 }
  END { exit bad || seen != 10 }' petersen.sol "$petersen" || fail 'the solution lines are wrong'
expect 0 --json -o answer.csv "$petersen"
has answer.csv '^\{"status"'

expect 0 --draw names.svg --colours 'red,<i>' names.csv
xmllint --noout names.svg || fail 'the SVG is not well formed'
lacks names.svg '<script|<i>'
expect 0 --edges --multigraph --draw league.svg "$graphs/league.csv"
same "$(grep -c '<path' league.svg)" 30
expect 1 -k 2 --draw cycle.svg "$petersen"
same "$(grep -c '<path.*stroke-width="4"' cycle.svg)" 5

seq -s , 40 >forty.txt
expect 0 --format groups --output-format dot forty.txt
same "$(grep -oE 'fillcolor="#[0-9a-f]{6}"' out | sort -u | wc -l)" 40

printf 'source,target\nplain,"\033[31mred"\n' >escape.csv
"$COLOUR" escape.csv >out 2>err
lacks out "$(printf '\033')"
lacks err "$(printf '\033')"
finish
