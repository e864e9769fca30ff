# What the tests of searches share.
source [file dirname [info script]]/../../common.tcl

set strategies {dfs bfs iddfs lds best random}

proc drain {search} {
    for {set results {}} {[$search next result]} {} {lappend results $result}
    $search destroy
    return $results
}

# Programs that several files search. Other interpreters and processes evaluate the same script.
set programs {
    package require oracle
    namespace import oracle::* suspendable::suspend

    proc queens {n} {
        set placed {}
        while {[llength $placed] < $n} {
            set column [between 1 $n]
            set distance [llength $placed]
            foreach other $placed {
                require {$other != $column && abs($other - $column) != $distance}
                incr distance -1
            }
            lappend placed $column
        }
        return $placed
    }

    proc pair {} {list [choose a b] [choose 1 2 3]}

    # A random tree is the list of its cost and its children. Leaves of odd cost are failures.
    proc walk {tree} {
        set path {}
        while 1 {
            lassign $tree price children
            cost $price
            if {![llength $children]} break
            lappend path [between 0 [expr {[llength $children] - 1}]]
            set tree [lindex $children [lindex $path end]]
        }
        require {$price % 2 == 0}
        list $price $path
    }
}

proc random_tree {seed} {
    expr {srand($seed * 7919)}
    subtree 0 4
}

proc subtree {price depth} {
    set children {}
    set count [expr {$depth == 4 ? 3 : $depth ? int(rand() * 4) : 0}]
    while {[llength $children] < $count} {
        lappend children [subtree [expr {$price + int(rand() * 6)}] [expr {$depth - 1}]]
    }
    list $price $children
}

# What `walk` can return, by brute force, from left to right.
proc leaves {tree {path {}}} {
    lassign $tree price children
    if {![llength $children]} {return [expr {$price % 2 ? {} : [list [list $price $path]]}]}
    set index -1
    concat {*}[lmap child $children {leaves $child [linsert $path end [incr index]]}]
}
