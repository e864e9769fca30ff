# After `serve`, an `after` handler that is one call of a Proc runs as a muThread.

package require suspendable
namespace import suspendable::*

Proc countdown {from} {
    for {set n $from} {$n > 0} {incr n -1} {
        puts $n
        after 5
    }
    set ::launched 1
}

Proc commentator {} {
    puts "it was [suspend vwait ::launched ::aborted]"
    set ::done 1
}

serve
after 0 commentator
after 0 countdown 3
vwait done
