# The oracle in plain Tcl: it runs the program again from its beginning for each branch.
#
# Nothing can leave a program past its `catch` and `finally` clauses, so a branch that has failed
# runs on to its end, and is then ignored.

namespace eval reference {
    # path: the position to take at each choice; counts: the alternatives at those passed so far.
    variable path {} counts {} failed 0
    # Whether an enclosing search is replaying, or has failed.
    variable muted 0
    # When no runs are left, every branch fails.
    variable runsLeft Inf

    # A real search does each thing once: not while catching up, and not after a failure.
    proc silent {} {
        variable path; variable counts; variable failed; variable muted
        expr {$muted || $failed || [llength $counts] < [llength $path]}
    }

    proc choose {args} {
        variable path; variable counts; variable failed
        if {![llength $args]} {set failed 1}
        if {$failed} {return [lindex $args 0]}
        if {[llength $counts] == [llength $path]} {lappend path 0}
        lappend counts [llength $args]
        lindex $args [lindex $path [llength $counts]-1]
    }

    # Moves `path` to the next branch, if there is one.
    proc advance {} {
        variable path; variable counts
        for {set last [expr {[llength $counts] - 1}]} {$last >= 0} {incr last -1} {
            set next [expr {[lindex $path $last] + 1}]
            if {$next < [lindex $counts $last]} {
                set path [lreplace $path $last end $next]
                return 1
            }
        }
        return 0
    }

    proc nondeterministic {mode args} {
        variable path; variable counts; variable failed; variable muted; variable runsLeft
        set outer [list $path $counts $failed $muted]
        set muted [silent]
        set path {}
        set results {}
        try {
            while {[set runsLeft [expr {$runsLeft - 1}]] >= 0} {
                lassign {{} 0} counts failed
                catch {uplevel 1 $args} result options
                if {!$failed} {lappend results [return -options $options $result]}
                if {![advance]} break
            }
        } finally {
            lassign $outer path counts failed muted
        }
        expr {$mode eq "-count" ? [llength $results] : $results}
    }

    proc between {low high} {
        for {set values {}} {$low <= $high} {incr low} {lappend values $low}
        choose {*}$values
    }

    proc fail {} {choose}
    proc suspend {service values} {choose {*}$values}

    proc require {condition} {
        if {![uplevel 1 [list expr $condition]]} fail
    }

    proc note {value} {
        if {![silent]} {lappend ::notes $value}
        return $value
    }

    namespace export nondeterministic choose between fail require suspend note
}
namespace import reference::*
