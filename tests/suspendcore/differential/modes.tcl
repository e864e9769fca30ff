# The ways in which the real packages run a program. Each gives the list of all its results.

package require oracle
namespace import oracle::* suspendable::suspend

proc note {value} {
    lappend ::notes $value
    return $value
}

namespace eval mode {
    proc search {command} {
        uplevel #0 [list nondeterministic -all {*}$command]
    }

    # Leaves the program and enters it again at every solution.
    proc lazy {command} {
        set search [uplevel #0 [list search {*}$command]]
        try {
            for {set results {}} {[uplevel #0 [list $search next ::found]]} {} {
                lappend results $::found
            }
        } finally {
            $search destroy
        }
        return $results
    }

    # Takes the backtrack stack through its string form at every solution.
    proc saved {command} {
        set search [uplevel #0 [list search {*}$command]]
        try {
            for {set results {}} {[uplevel #0 [list $search next ::found]]} {} {
                lappend results $::found
                set saved [$search save]
                $search destroy
                set search [::search -from $saved]
            }
        } finally {
            catch {$search destroy}
        }
        return $results
    }

    # Backtracks in Tcl, with `resume`. `copy` is applied to each continuation first.
    proc explore {copy script} {
        variable request {}
        set result [uplevel #0 [list suspendable::handle {
            choose ::mode::requested between ::mode::requested_range
        } $script]]
        if {$request eq ""} {return [list $result]}
        lassign $request values continuation
        concat {*}[lmap value $values {
            explore $copy [list suspendable::resume [{*}$copy $continuation] $value]
        }]
    }

    proc requested {args} {variable request $args}

    proc requested_range {low high continuation} {
        for {set values {}} {$low <= $high} {incr low} {lappend values $low}
        requested $values $continuation
    }

    proc values {command} {explore lindex $command}

    proc strings {command} {
        explore {apply {text {string range " $text" 1 end}}} $command
    }
}
