# Sourced first by every test file here; each ends with `finish`.

package require tcltest 2.5
package require suspendable
namespace import tcltest::test suspendable::*

set root [file normalize [file dirname [info script]]/../../..]
set examples $root/examples/tcl/suspend

proc finish {} {
    test quiet {no background error went unseen} background {}
    set failed $::tcltest::numTests(Failed)
    tcltest::cleanupTests
    exit [expr {$failed > 0}]
}

# The errorCode with which a script fails.
proc error_code {script} {
    if {[catch {uplevel 1 $script} result options] != 1} {return "no error: $result"}
    dict get $options -errorcode
}

# Starts a script as a muThread with a frame of its own.
proc start {script} {spawn apply [list {} $script]}

# Lets every muThread that is ready run to its next wait.
proc settle {} {await [spawn list]}

proc note {args} {lappend ::notes {*}$args}

# What has been noted since the last call.
proc notes {} {try {set ::notes} finally {set ::notes {}}}
set notes {}

# The errorCodes of the background errors since the last call.
proc background {} {
    update idletasks
    try {set ::background} finally {set ::background {}}
}
set background {}
interp bgerror {} {apply {{message options} {lappend ::background [dict get $options -errorcode]}}}
