# Runs random programs with the real packages and with the reference, and compares the results,
# the errors, and the order of side effects.

source [file join [file dirname [info script]] generator.tcl]

namespace eval compare {
    variable folder [file dirname [file normalize [info script]]]
    variable modes {search lazy saved values strings}
    # Programs with more branches than this are passed over.
    variable mostRuns 64

    proc prepare {name file} {
        variable folder
        if {[interp exists $name]} {interp delete $name}
        interp create $name
        $name eval [list source [file join $folder $file]]
        $name eval $::grammar::library
    }

    proc start {} {
        prepare plain reference.tcl
        prepare real modes.tcl
    }

    proc finish {} {
        interp delete plain real
    }

    proc define {interp program} {
        $interp eval {
            if {[namespace exists p]} {namespace delete p}
            namespace eval p::inner {}
        }
        $interp eval $program
    }

    proc outcome {interp script} {
        $interp eval {set notes {}}
        if {[catch {$interp eval $script} result options] == 1} {
            set outcome [list error $result errorCode [dict get $options -errorcode]]
        } else {
            set outcome [list results [lrange $result 0 end]]
        }
        lappend outcome notes [$interp eval {set notes}]
    }

    # The reference's outcome, or nothing if the program has only one branch, or too many.
    proc expected {program} {
        variable mostRuns
        define plain $program
        plain eval [list set reference::runsLeft $mostRuns]
        set outcome [outcome plain {nondeterministic -all p::main 1}]
        set left [plain eval {set reference::runsLeft}]
        if {$left >= 0 && $left < $mostRuns - 1} {return $outcome}
    }

    proc actual {mode program} {
        define real $program
        outcome real [list mode::$mode {p::main 1}]
    }

    proc differs {mode program} {
        set expected [expected $program]
        expr {$expected ne "" && $expected ne [actual $mode $program]}
    }

    proc report {seed mode tree} {
        set program [generator::program [generator::shrink $tree [list compare::differs $mode]]]
        return "seed $seed, mode $mode:\n$program\nexpected: [expected $program]\nactual:  \
            [actual $mode $program]"
    }

    # Compares `count` programs, from the seed `first` on, in each of `modes`.
    # Calls `complain` with the report of each one that differs, and returns the next seed.
    proc run {first count modes complain} {
        for {set seed $first} {$count > 0} {incr seed} {
            set ::compare::seed $seed
            set tree [generator::tree $seed]
            set program [generator::program $tree]
            set expected [expected $program]
            if {$expected eq ""} continue
            incr count -1
            define real $program
            foreach mode $modes {
                if {[outcome real [list mode::$mode {p::main 1}]] ne $expected} {
                    {*}$complain [report $seed $mode $tree]
                    break
                }
            }
        }
        return $seed
    }
}
