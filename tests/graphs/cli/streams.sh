#!/bin/sh
# Many graphs in one input: one answer each, in order, however many threads there are.
# shellcheck source=tests/graphs/cli/common.sh
. "$SRCDIR/tests/graphs/cli/common.sh"
need jq nauty-geng

nauty-geng -q 7 >seven.g6
expect 0 --json --threads 1 - <seven.g6
jq -c 'del(.seconds)' out >one
# The number of graphs on 7 vertices with each chromatic number.
same "$(jq -sc 'group_by(.colours) | map(length)' out)" '[1,87,579,318,52,6,1]'
same "$(jq -s 'map(.graph) == [range(1; 1045)]' out)" true
for threads in 2 8; do
  expect 0 --json --threads $threads seven.g6
  jq -c 'del(.seconds)' out | cmp -s - one || fail 'the answers differ from those of one thread'
done

nauty-geng -qs 4 >four.s6
expect 1 -k 3 --json four.s6
same "$(jq -r .status out | uniq -c | tr -s ' \n' ' ')" ' 10 feasible 1 infeasible '
expect 0 --count -k 4 --output-format csv four.s6
same "$(sed -n '1,2p;$p' out | tr '\n' ' ')" 'graph,count 1,256 11,24 '
expect 0 --all -k 4 --json four.s6
same "$(grep -c '"graph": 11,' out)" 24
expect 0 four.s6
has out '^Graph 11: Optimal: 4 colours'
refuse 'one graph' --draw picture.svg four.s6
refuse 'one graph' -o graphs.gml four.s6

{ head -n 700 seven.g6 && echo 'F?' && cat seven.g6; } >damaged.g6
expect 2 --json damaged.g6
lines out 700
has err 'damaged.g6:701: '
lines err 1
echo old >kept.json
expect 2 -o kept.json damaged.g6
same "$(cat kept.json)" old

last='an endless stream'
yes 'Dhc' | timeout 60 "$COLOUR" --time-limit 0.2 -o /dev/null - 2>err
check_status $? 3
has err 'stopped after graph [0-9]+'
{ yes 'Dhc' | timeout 60 "$COLOUR" - 2>err; echo $? >status; } | head -n 1 >out
check_status "$(cat status)" 2
has err 'Broken pipe'
finish
