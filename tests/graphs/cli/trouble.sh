#!/bin/sh
# Bad usage, failing output, limits and signals: one clear message, and no file lost.
# shellcheck source=tests/graphs/cli/common.sh
. "$SRCDIR/tests/graphs/cli/common.sh"
need jq

refuse 'no FILE'
refuse "unknown option '--frobnicate'" --frobnicate "$petersen"
refuse "unknown option '-z'" -z "$petersen"
refuse '-k needs a value' "$petersen" -k
refuse '--json takes no value' --json=yes "$petersen"
refuse "whole number.*'3x'" -k 3x "$petersen"
refuse 'whole number' -k -1 "$petersen"
refuse 'whole number' --threads 0 "$petersen"
refuse 'seconds' --time-limit nan "$petersen"
refuse 'auto or oracle' --engine fast "$petersen"
refuse 'one FILE' "$petersen" "$petersen"
refuse 'twice' --colours red,red "$petersen"
refuse 'empty name' --colours red, "$petersen"
refuse 'does not combine' -k 2 --colours red,green "$petersen"
refuse 'does not combine' --all --checkpoint saved -k 3 "$petersen"
refuse 'needs a number of colours' --count "$petersen"
refuse 'needs --html' --compare given "$petersen"
refuse 'sideways' --steps --order sideways "$petersen"
refuse 'no place for a count' --count -k 3 -o count.gml "$petersen"
refuse 'no output format' --output-format yaml "$petersen"
refuse 'use --draw' -o picture.svg "$petersen"
refuse 'SVG only' --draw picture.png "$petersen"
refuse 'standard input' --lists - -
refuse 'missing.col.*No such file' missing.col

cp "$petersen" graph.col
refuse 'write over the graph' -o ./graph.col graph.col
refuse 'write over' -o both --certificate both graph.col
echo old >kept.txt
printf 'p edge 2 1\ne 1 3\n' >bad.col
refuse 'bad.col:2: ' -o kept.txt bad.col
refuse 'nowhere/out.txt: cannot write' -o nowhere/out.txt graph.col
refuse '/dev/full: cannot write: No space' -o /dev/full graph.col
refuse '/dev/full: cannot write: No space' --html /dev/full graph.col
for option in --draw --certificate; do
  expect 2 $option /dev/full graph.col
  has out '^Optimal'
  has err '/dev/full: cannot write: No space'
done
if [ "$(id -u)" != 0 ]; then
  mkdir -m 555 locked
  refuse 'locked/out.txt: cannot write: Permission' -o locked/out.txt graph.col
fi

last='with a full disk'
"$COLOUR" graph.col >/dev/full 2>err
check_status $? 2
has err 'standard output: cannot write: No space'
"$COLOUR" --steps -o answer.txt graph.col >/dev/full 2>err
check_status $? 2
(ulimit -f 8 && exec "$COLOUR" --all -k 4 -o kept.txt graph.col) 2>err
check_status $? 2
has err 'kept.txt: cannot write: File too large'
same "$(cat kept.txt)" old
same "$(find . -name '.nondet*')" ''

last='with standard streams closed'
printf 'a a\na b\n' | "$COLOUR" -o answer.txt - 2>&-
has answer.txt '^Optimal'
lacks answer.txt 'warning'
"$COLOUR" --draw picture.svg graph.col >&- 2>err
check_status $? 2
lacks picture.svg '^Colour 1'

# These would run for ever if they did not notice.
random_graph 200 50 >hard.txt
for endless in '--all -k 60' '--steps -k 20'; do
  last="$endless into a closed pipe"
  # shellcheck disable=SC2086 # The options are separate words.
  { timeout 60 "$COLOUR" $endless hard.txt 2>err; echo $? >status; } | head -n 1 >out
  check_status "$(cat status)" 2
  has err 'cannot write: Broken pipe'
  lines err 1
done

expect 0 --time-limit 0.5 --json hard.txt
json '[.status, .colours > .lower_bound, (.colouring | length)]' '["feasible",true,200]'
expect 3 --time-limit 0.1 -k 22 --json hard.txt
json '[.status, .colouring]' '["unknown",null]'
expect 3 --time-limit 0.1 -k 22 -o kept.txt hard.txt
has err '[Ss]topped'
same "$(cat kept.txt)" old
expect 3 --time-limit 0.1 -k 40 --count --json hard.txt
json 'has("count")' false
expect 3 --time-limit 0.1 -k 60 --all -o /dev/null hard.txt

# wait_until COMMAND...: or until the run in the background ends.
wait_until() {
  until "$@" || ! kill -0 $! 2>/dev/null; do sleep 0.02; done
}

last='under nohup, with a checkpoint whose folder goes away'
mkdir folder
nohup "$COLOUR" --json --checkpoint folder/saved --checkpoint-interval 0.05 hard.txt >out 2>err &
wait_until test -f folder/saved
kill -s HUP $!
mv folder moved
wait_until grep -q 'warning: folder/saved: cannot write' err
has err 'warning: folder/saved: cannot write'
kill $!
wait $!
check_status $? 2
json .status '"feasible"'

# The checkpoint appears once the search is under way, so the signal cannot come too early.
for signal in INT TERM HUP; do
  last="stopped by SIG$signal"
  rm -f saved
  env --default-signal "$COLOUR" --json --checkpoint saved --checkpoint-interval 0.05 hard.txt \
    >out 2>err &
  wait_until test -f saved
  kill -s $signal $!
  wait $!
  check_status $? 0
  json .status '"feasible"'
done
best=$(jq .colours out)
expect 0 --json --checkpoint saved --time-limit 0.5 hard.txt
json ".colours <= $best" true
cp saved before
refuse 'saved' --checkpoint saved graph.col
refuse 'saved' --checkpoint saved --equitable hard.txt
cmp -s saved before || fail 'the checkpoint was changed'

mkfifo silent
exec 3<>silent
expect 3 --time-limit 0.1 --json - <silent
json .status '"unknown"'
exec 3>&-

# A sanitizer reserves more address space than any cap allows.
if [ -z "${SANITIZE:-}" ]; then
  last='with a memory cap'
  awk 'BEGIN { for (v = 1; v <= 9000; v++) print 0, v }' >star.txt
  prlimit --as=300000000 "$COLOUR" --distance 2 -o kept.txt star.txt >out 2>err
  check_status $? 3
  same "$(cat err)" 'colour: out of memory'
  same "$(cat kept.txt)" old
fi

# Where igraph and the like are shared libraries, colour cannot even start in so little.
if [ -z "${SANITIZE:-}" ] && prlimit --as=16000000 "$COLOUR" --version >out 2>err; then
  # SAT and the tables of the local searches stand aside, and the oracle has room enough.
  last='with no room for the SAT part'
  random_graph 1500 3 >roomy.txt
  prlimit --as=36000000 "$COLOUR" -k 9 --threads 1 --time-limit 1 roomy.txt >out 2>err
  has out '^Stopped'
  lines err 0

  # Whichever allocation fails, in whichever thread, there is a verdict or that one message.
  for megabytes in 22 24 26; do
    for problem in '-k 9' '--count -k 30'; do
      last="$problem in $megabytes MB"
      # shellcheck disable=SC2086 # The options are separate words.
      prlimit --as=${megabytes}000000 "$COLOUR" $problem --threads 2 --time-limit 1 roomy.txt \
        >out 2>err
      check_status $? 3
      [ -s out ] || same "$(cat err)" 'colour: out of memory'
    done
  done
fi

last='on a terminal'
if command -v script >/dev/null; then
  TERM=xterm script -qec "'$COLOUR' --time-limit 1 hard.txt" /dev/null </dev/null >out
  has out '0:00  searching: [0-9]+ to [0-9]+ colours, .*nodes/s'
  has out "$(printf '\033')\[KBest found"
fi
finish
