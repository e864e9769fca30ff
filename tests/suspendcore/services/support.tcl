# What the tests of muThreads share.
source [file dirname [info script]]/../../common.tcl
package require suspendable
namespace import suspendable::*

set examples $root/examples/tcl/suspend

trace add execution finish enter {apply {args {
    test quiet {no background error went unseen} background {}
}}}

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
