#!/bin/sh
# Each problem's answer, its reason and its exit status.
# shellcheck source=tests/graphs/cli/common.sh
. "$SRCDIR/tests/graphs/cli/common.sh"
need jq

printf 'a b\nb c\n' >path.txt
expect 0 --json path.txt
lines out 1
json '[.status, .vertices, .edges, .colours, .lower_bound, .colouring, .warnings]' \
  '["optimal",3,2,2,2,{"a":1,"b":2,"c":1},[]]'
json '[.nodes, .seconds] | map(type)' '["number","number"]'
expect 0 --json --colors=red,green - <path.txt
json '[.status, .colouring]' '["feasible",{"a":"red","b":"green","c":"red"}]'
expect 0 path.txt --json -k4000000000
json .colours 2
expect 1 -k 0 path.txt
printf 'p edge 0 0\n' >null.col
expect 0 --json null.col
json '[.status, .colours, .colouring]' '["optimal",0,{}]'
expect 0 --json --edges null.col
json .colouring '[]'
expect 0 --count -k 2 null.col
has out '^1 colouring\.$'
expect 0 --all -k 2 --json null.col
lines out 1

expect 0 "$petersen"
same "$(head -n 1 out)" 'Optimal: 3 colours.'
has out '^2 colours will not do: the 5 vertices .* form an odd cycle'
lines err 0
expect 1 -k 2 --json "$petersen"
json '[.status, .colouring, (.witness | length)]' '["infeasible",null,5]'
expect 0 --edges --json "$petersen"
json '[.status, .colours, (.colouring | length), .colouring[0]]' '["optimal",4,15,["1","2",1]]'
expect 0 --distance 2 --json "$petersen"
json .colours 10
expect 0 --count -k 3 --json "$petersen"
json .count '"120"'
expect 0 --count -k 2 --json "$petersen"
json '[.status, .count]' '["infeasible","0"]'
expect 0 --all -k 3 --json "$petersen"
same "$(jq -c .colouring out | sort -u | wc -l) $(wc -l <out)" '120 120'
expect 1 --all -k 2 --json "$petersen"
lines out 0
has err 'No solution is possible'

# 5 * 4^199 for a tree; the grid is the known number of its 3-colourings.
awk 'BEGIN { for (v = 2; v <= 200; v++) print v, int(v / 2) }' >tree.txt
expect 0 --count -k 5 --json tree.txt
json .count "\"$(echo 'puts [expr {5 * 4**199}]' | "$BUILDDIR/nondet-tclsh")\""
awk 'BEGIN { for (v = 0; v < 64; v++) { if (v % 8) print v, v - 1; if (v > 7) print v, v - 8 } }' \
  >grid.txt
expect 0 --count -k 3 --json grid.txt
json .count '"40724629633188"'

printf 'a b\nb c\nc d\nd e\ne a\n' >pentagon.txt
expect 1 --edges -k 2 pentagon.txt
has out 'the 5 vertices a, b, c, d and e are overfull'
printf 'a b\na b\nb c\n' >twice.txt
expect 0 --edges --json twice.txt
json '[.edges, .colours, (.warnings | length)]' '[2,2,1]'
has err 'warning: .*--multigraph'
expect 0 --edges --quiet twice.txt
lines err 0
expect 0 --edges --multigraph --json twice.txt
json '[.edges, .colours, .warnings]' '[3,3,[]]'
awk 'BEGIN { for (v = 1; v <= 30000; v++) print 0, v }' >star.txt
expect 0 --edges --json star.txt
json '[.status, .colours]' '["optimal",30000]'
refuse 'too large.*limit' --edges --distance 2 star.txt
printf 'hub a\nhub b\nhub c\nhub d\nhub e\n' >claw.txt
expect 0 --equitable --json claw.txt
json '[.status, .colours]' '["optimal",4]'

printf 'a,red\nb,red,green\nc,green\n' >clash.csv
printf 'a b\nb c\nc d\nd e\n' >long.txt
expect 1 --lists clash.csv -k 2 --json long.txt
json '.witness' '["a","b","c"]'
has out 'a \(red\), b \(red or green\) and c \(green\)'
printf 'a {red}\nc {green}\n' >some.tcl
expect 0 --lists some.tcl --colours blue --json path.txt
json .colouring '{"a":"red","b":"blue","c":"green"}'
expect 0 --lists some.tcl --json path.txt
json '[.status, .colours, (.warnings | length)]' '["optimal",3,1]'
printf 'a,1\nc,7\n' >fixed.csv
expect 0 --fixed fixed.csv --json path.txt
json '[.status, .colouring]' '["optimal",{"a":1,"b":2,"c":7}]'
expect 1 --fixed fixed.csv -k 3 path.txt
has out 'c is fixed to 7, which is not among'
printf 'a,Monday\nc,Friday\n' >days.csv
expect 0 --fixed days.csv -k 3 --json path.txt
json .colouring '{"a":"Monday","b":1,"c":"Friday"}'
expect 1 --fixed days.csv -k 2 path.txt
printf 'p edge 3 2\ne 1 2\ne 2 3\nf 1 5\nf 2 5 6\n' >lists.col
expect 0 --json lists.col
json '[.status, .colouring]' '["optimal",{"1":5,"2":6,"3":5}]'
echo 'f 3 6 7' >>lists.col
expect 0 --json lists.col
json '[.status, .colouring]' '["feasible",{"1":5,"2":6,"3":7}]'
refuse 'f lines, do not combine' --edges lists.col
expect 0 --lists some.tcl --colours red,blue path.txt
same "$(cat err)" "colour: warning: some.tcl: a list allows 'green', which is not among --colours"

printf 'b,a,Sat\nc,d,Sun\n' >matches.csv
expect 0 --edges --fixed matches.csv --certificate proof --json long.txt
json '[.status, .colouring[:3]]' '["optimal",[["a","b","Sat"],["b","c",1],["c","d","Sun"]]]'
expect 0 --edges --fixed matches.csv --verify proof long.txt
printf 'graph { "two\nlines" -- b }' >broken-name.dot
expect 0 -o broken-name.csv broken-name.dot
expect 0 --fixed broken-name.csv broken-name.dot
printf '%s\n' 'a b' 'a c' 'a d' 'b c' 'b d' 'c d' >league.txt
echo c,d,Mon >last-match.csv
expect 0 --edges -k 3 --fixed last-match.csv --json league.txt
json '[.colouring[0, 5][2]]' '["Mon","Mon"]'
expect 1 --edges --lists matches.csv --colours Sat,Sun long.txt
has out 'a-b \(Sat\), b-c \(any of the 2\) and c-d \(Sun\)'

expect 1 --steps --colours red,green "$petersen"
same "$(head -n 1 out)" 'Step 1: Coloured "1" red.'
same "$(grep -c '^Step 1:' out)" 2
has out '^No solution is possible$'
expect 1 --steps --symmetry skip --colours red,green "$petersen"
same "$(grep -c '^Step 1:' out)" 1
expect 0 --steps --json "$petersen"
json .colours 3
has err '^Step 10: '
expect 0 --html page.html --json -k 3 "$petersen"
has page.html 'petersen.col with 3 colours'

expect 0 --edges --certificate proof "$petersen"
expect 0 --edges --verify proof --json "$petersen"
json '[.certificate, .status, .colours]' '["holds","optimal",4]'
expect 1 --verify proof "$petersen"
has out 'does not hold'
expect 1 -k 2 --certificate proof "$petersen"
expect 0 -k 2 --verify proof "$petersen"
has out 'The certificate holds. No solution is possible'

random_graph 45 50 >random.txt
expect 0 --threads 1 --seed 7 random.txt
mv out first
expect 0 --threads 1 --seed 7 random.txt
cmp -s out first || fail 'two runs differ'
finish
