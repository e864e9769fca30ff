# Runs the bodies of Tcl's own tests as plain Tcl and as suspendable code, and compares the two.
#
#   ./run tclsh tests/suspendcore/differential/conformance.tcl TCL-SOURCE/tests ?NAME ...?
#
# Each file runs in a process of its own, once in each way. Tests that need a constraint which does
# not hold, or whose plain outcome is not the one that they expect, are left out.

set files {
    append appendComp apply compExpr compExpr-old compile dict error eval execute expr expr-old for
    for-old foreach if if-old incr incr-old info lmap namespace namespace-old oo ooNext2 proc
    proc-old set set-old subst switch tailcall unknown uplevel upvar var while while-old
}

set catchers {plain ::catch suspendable ::suspendable::Catch}

# In the child: tcltest does everything but evaluate the body. Each outcome is written down as
# failed, and once more as passed if tcltest then counts it so.
proc record {way file log} {
    package require tcltest 2.5
    namespace eval :: {namespace import ::tcltest::*}
    package require suspendable
    namespace eval ::tcltest [list variable catcher [dict get $::catchers $way] log [open $log w]]
    fconfigure $::tcltest::log -buffering line -encoding utf-8
    proc ::tcltest::RunTest {name body} {
        variable catcher
        variable log
        set code [uplevel 1 [list $catcher $body ::tcltest::answer]]
        variable answer
        variable latest [list $name $code $answer]
        puts $log [list $name [list 0 $code $answer]]
        list $answer $code
    }
    trace add variable ::tcltest::numTests(Passed) write {::apply {args {
        variable latest
        variable log
        variable numTests
        if {$numTests(Passed)} {puts $log [list [lindex $latest 0] [lreplace $latest 0 0 1]]}
    } ::tcltest}}
    unset ::catchers ::files
    set ::argv {}
    set ::argc 0
    tcltest::configure -verbose {} -tmpdir [file dirname $log]
    uplevel #0 [list source $file]
}

proc outcomes {way file scratch} {
    set log [file join $scratch $way.log]
    close [open $log w]
    catch {exec timeout 120 [info nameofexecutable] [info script] -record $way $file $log >& \
        [file join $scratch output]}
    set channel [open $log]
    fconfigure $channel -encoding utf-8
    set outcomes [read $channel]
    close $channel
    return $outcomes
}

# Object names and the like may differ from run to run: it is enough that both ways pass.
proc compare {folder names} {
    set scratch [exec mktemp -d]
    set total 0
    set agreed 0
    foreach name $names {
        set file [file normalize [file join $folder $name.test]]
        set suspendable [outcomes suspendable $file $scratch]
        dict for {test outcome} [outcomes plain $file $scratch] {
            if {![lindex $outcome 0]} continue
            incr total
            if {![dict exists $suspendable $test]} {
                puts "$test: not reached"
            } elseif {[lindex [dict get $suspendable $test] 0]} {
                incr agreed
            } else {
                puts "$test:\n  plain:       [lrange $outcome 1 end]"
                puts "  suspendable: [lrange [dict get $suspendable $test] 1 end]"
            }
        }
    }
    file delete -force $scratch
    puts [format "%d of %d agree (%.2f%%)" $agreed $total [expr {100.0 * $agreed / $total}]]
    expr {$agreed >= 0.99 * $total}
}

if {[lindex $argv 0] eq "-record"} {
    record {*}[lrange $argv 1 end]
} elseif {$argc && [file isdirectory [lindex $argv 0]]} {
    exit [expr {![compare [lindex $argv 0] [expr {$argc > 1 ? [lrange $argv 1 end] : $files}]]}]
} else {
    puts stderr "usage: conformance.tcl TCL-SOURCE/tests ?NAME ...?"
    exit 2
}
