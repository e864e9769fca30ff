# The most valuable load, by branch and bound. The cost is the value left behind: it only grows,
# so a branch is given up as soon as it has left behind as much as the best load so far.

package require oracle
namespace import oracle::*

proc pack {items room} {
    set load {}
    set lost 0
    foreach {name weight value} $items {
        if {$weight <= $room && [choose yes no]} {
            lappend load $name
            incr room -$weight
        } else {
            cost [incr lost $value]
        }
    }
    return $load
}

set items {
    tent 11 60   stove 4 25   rope 5 21   camera 3 24   lamp 2 13
    books 7 18   food 9 55    radio 3 9   axe 6 26      blanket 4 22
}
puts [nondeterministic -minimise pack $items 26]
