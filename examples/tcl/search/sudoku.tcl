# Sudoku: fill the cell that has the fewest candidates, and let the oracle pick among them.
#
#   tclsh sudoku.tcl ?PUZZLE?      81 characters, row by row, with . or 0 for an empty cell

package require oracle
namespace import oracle::*

# The cells in the same row, column or box. Repeats, and the cell itself, do no harm.
proc peers {cell} {
    set row [expr {$cell / 9}]
    set column [expr {$cell % 9}]
    set corner [expr {$row / 3 * 27 + $column / 3 * 3}]
    for {set i 0} {$i < 9} {incr i} {
        lappend peers [expr {$row * 9 + $i}] [expr {$i * 9 + $column}] \
            [expr {$corner + $i / 3 * 9 + $i % 3}]
    }
    return $peers
}

proc sudoku {puzzle} {
    set grid [split $puzzle ""]
    set cell -1
    foreach given $grid {
        dict set open [incr cell] [expr {$given in {. 0} ? {1 2 3 4 5 6 7 8 9} : $given}]
    }
    while {[dict size $open]} {
        set fewest 10
        dict for {other candidates} $open {
            if {[llength $candidates] < $fewest} {
                set fewest [llength $candidates]
                set cell $other
            }
        }
        set digit [choose {*}[dict get $open $cell]]
        lset grid $cell $digit
        dict unset open $cell
        foreach peer [peers $cell] {
            if {[dict exists $open $peer]} {
                dict set open $peer [lsearch -all -inline -not [dict get $open $peer] $digit]
            }
        }
    }
    return $grid
}

set puzzle [string cat 8.2...... ..36..... .7..9.2.. .5...7... ....457.. ...1...3. \
    ..1....68 ..85...1. .9....4..]
if {$argc} {set puzzle [lindex $argv 0]}
if {![regexp {^[0-9.]{81}$} $puzzle]} {error "a puzzle is 81 digits or dots"}

set grid [nondeterministic sudoku $puzzle]
for {set start 0} {$start < 81} {incr start 9} {puts [lrange $grid $start $start+8]}
