# What the tests of the machine share.
source [file dirname [info script]]/../../common.tcl
package require oracle
namespace path {::suspendable ::oracle}

# The continuation with which a command suspends.
proc paused {args} {
    set code [uplevel 1 [list Catch $args ::continuation ::options]]
    if {$code == 1} {return -options $::options $::continuation}
    if {$code != $::TCL_SUSPEND} {error "it gave $code and not a suspension: $::continuation"}
    return $::continuation
}

# The errorCode and the message with which a script fails.
proc failure {script} {
    if {[uplevel 1 [list catch $script ::message ::options]] != 1} {return "no error: $::message"}
    list [dict get $::options -errorcode] $::message
}

# Every solution of a body. They must be the same when frames are restored in place, and when
# each branch is a stored continuation; and none may depend on the order of an array's keys.
proc solutions {body} {
    set program [list apply [list {} $body]]
    set in_place [nondeterministic -all {*}$program]
    set stored [nondeterministic -all -strategy bfs {*}$program]
    if {[lsort $stored] ne [lsort $in_place]} {return "in place: $in_place; stored: $stored"}
    return $in_place
}

proc sorted {pairs} {lsort -stride 2 $pairs}
