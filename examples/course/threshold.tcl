# Lesson 6. Which random graphs are hard to 3-colour?
#
#   tclsh threshold.tcl ?FILE.svg? ?VERTICES? ?GRAPHS?      GRAPHS for each average degree

package require oracle
namespace import oracle::*
source [file join [file dirname [info script]] plot.tcl]

proc without {list item} {
    lsearch -all -inline -not -exact $list $item
}

proc random_graph {size edges} {
    for {set v 0} {$v < $size} {incr v} {dict set graph $v {}}
    while {$edges > 0} {
        set u [expr {int(rand() * $size)}]
        set v [expr {int(rand() * $size)}]
        if {$u == $v || $v in [dict get $graph $u]} continue
        dict lappend graph $u $v
        dict lappend graph $v $u
        incr edges -1
    }
    return $graph
}

# A vertex with two neighbours or fewer can always be coloured last, so it does not count.
proc without_easy_vertices {graph} {
    dict for {vertex neighbours} $graph {
        if {[llength $neighbours] > 2} continue
        set rest [dict map {other around} [dict remove $graph $vertex] {without $around $vertex}]
        tailcall without_easy_vertices $rest
    }
    return $graph
}

# The vertex with the fewest colours left.
proc tightest {left} {
    set fewest 4
    dict for {vertex colours} $left {
        if {[llength $colours] < $fewest} {
            set fewest [llength $colours]
            set tightest $vertex
        }
    }
    return $tightest
}

# Tightest vertex first. Colours are alike until they are used, so it tries only one new one.
proc three_colour {graph} {
    set left [dict map {vertex neighbours} $graph {list 1 2 3}]
    set used 0
    while {[dict size $left] > 0} {
        set vertex [tightest $left]
        set colour [choose {*}[lmap c [dict get $left $vertex] {if {$c > $used + 1} break; set c}]]
        set used [expr {max($used, $colour)}]
        dict unset left $vertex
        foreach neighbour [dict get $graph $vertex] {
            if {![dict exists $left $neighbour]} continue
            dict set left $neighbour [without [dict get $left $neighbour] $colour]
        }
    }
}

# The percentage of the graphs that can be coloured, and the mean number of failures.
proc measure {size degree graphs} {
    for {set i 0} {$i < $graphs} {incr i} {
        set graph [random_graph $size [expr {round($size * $degree / 2.0)}]]
        set search [search three_colour [without_easy_vertices $graph]]
        incr colourable [$search next unused]
        incr failures [dict get [$search stats] failures]
        $search destroy
    }
    list [expr {100 * $colourable / $graphs}] [expr {double($failures) / $graphs}]
}

lassign $argv picture size graphs
if {$size eq ""} {set size 50}
if {$graphs eq ""} {set graphs 20}
if {![string is integer $size] || $size < 11 || ![string is integer $graphs] || $graphs < 1} {
    puts stderr "usage: threshold.tcl ?FILE.svg? ?VERTICES? ?GRAPHS?, with 11 vertices or more"
    exit 2
}

expr {srand(1)}
set points [lmap degree {2 3 3.5 4 4.5 5 5.5 6 7 8 10} {
    list $degree {*}[measure $size $degree $graphs]
}]
set peak [expr {max([plot::peak $points], 1)}]
puts "degree  colourable  failures"
foreach point $points {
    lassign $point degree colourable failures
    set bar [string repeat # [expr {round(40 * $failures / $peak)}]]
    puts [string trimright [format "%6.1f  %9d%%  %8.1f  %s" $degree $colourable $failures $bar]]
}
if {$picture ne ""} {
    set file [open $picture w]
    puts $file [plot::svg "3-colouring random graphs of $size vertices" $points]
    close $file
}
