# The long run of programs.test. Prints a small program for each disagreement, up to ten.
#
#   ./run tclsh tests/suspendcore/differential/programs.tcl ?COUNT? ?FIRST-SEED? ?MODE ...?

source [file join [file dirname [info script]] compare.tcl]

set modes [lassign $argv count first]
if {$count eq ""} {set count 100000}
if {$first eq ""} {set first 1}
if {$modes eq ""} {set modes $compare::modes}

set disagreements 0
proc complain {report} {
    puts $report\n
    if {[incr ::disagreements] == 10} {exit 1}
}

compare::start
set next [compare::run $first $count $modes complain]
compare::finish
puts "$count programs (seeds $first to [expr {$next - 1}]; modes: $modes):\
    $disagreements disagree"
exit [expr {$disagreements > 0}]
