# What the tests of the language share.
source [file dirname [info script]]/../../common.tcl
package require suspendable
namespace import suspendable::*

# The same text, with nothing but its string.
proc as_text {value} {string range " $value" 1 end}

# The continuation of a script that suspends, at the global level.
proc capture {script} {
    set code [uplevel #0 [list Catch $script ::captured]]
    if {$code != $::TCL_SUSPEND} {error "it did not suspend: $::captured"}
    return $::captured
}

# Runs a script, and answers each `suspend value` with that value, by way of the string form.
proc echoing {script} {
    set code [uplevel #0 [list Catch $script ::answer ::options]]
    while {$code == $::TCL_SUSPEND} {
        set script [list resume [as_text $::answer] [lindex $::answer 0 0]]
        set code [uplevel #0 [list Catch $script ::answer ::options]]
    }
    return -options $::options $::answer
}
