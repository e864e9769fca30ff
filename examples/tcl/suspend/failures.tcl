# Bad input ends one muThread with an error, and the others go on.

package require suspendable
namespace import suspendable::*

# An error that nobody awaits is a background error.
interp bgerror {} {apply {{message options} {
    puts [dict get $options -errorcode]
    incr ::reported
}}}

set reported 0
set signal 0
lassign [chan pipe] reader writer
interp create child

spawn suspend teleport
spawn suspend after soon
spawn vwait signal
spawn suspend readable $reader
spawn -interp child after 60000

# The first two fail by themselves. Each mischief ends one more, and waits for its report.
puts [await [spawn apply {{} {
    foreach mischief {{unset ::signal} {close $::reader} {interp delete child}} count {3 4 5} {
        eval $mischief
        while {$::reported < $count} {vwait ::reported}
    }
    return "this one goes on"
}}]]
