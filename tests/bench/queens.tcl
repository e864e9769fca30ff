# The C n-queens example against the same search as plain recursion.

source [file dirname [info script]]/support/timing.tcl
cd $env(BUILDDIR)

lassign [race 40 {set counted [exec examples/c/queens 13]} {
    set expected [exec tests/bench/support/queens_recursive 13]
}] oracle recursion
if {$counted != $expected} {error "the oracle counted $counted, recursion $expected"}
puts [format "13 queens: oracle %.1f ms, recursion %.1f ms, ratio %.2f" \
    [expr {$oracle * 1e3}] [expr {$recursion * 1e3}] [expr {$oracle / $recursion}]]
