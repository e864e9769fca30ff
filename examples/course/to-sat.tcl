# Lesson 5. The other reduction: colours the Petersen graph by solving a formula.

package require graphs
package require oracle
namespace import oracle::*

# The variable 4:red says that vertex 4 may be red.
proc graph_to_formula {graph colours} {
    set clauses {}
    dict for {u neighbours} $graph {
        lappend clauses [lmap colour $colours {string cat $u:$colour}]
        foreach v $neighbours {
            if {[string compare $u $v] > 0} continue ;# Each edge is listed at both of its ends.
            foreach colour $colours {lappend clauses [list -$u:$colour -$v:$colour]}
        }
    }
    return $clauses
}

proc negation {literal} {
    expr {[string match -* $literal] ? [string range $literal 1 end] : "-$literal"}
}

# Takes the clause with the fewest literals left, and has the oracle pick the one to make true.
proc solve {clauses} {
    set truths {}
    while {[llength $clauses] > 0} {
        set lengths [lmap clause $clauses {llength $clause}]
        set shortest [lindex $clauses [lsearch $lengths [tcl::mathfunc::min {*}$lengths]]]
        set literal [choose {*}$shortest]
        lappend truths $literal
        set clauses [lmap clause $clauses {
            if {$literal in $clause} continue
            lsearch -all -inline -not -exact $clause [negation $literal]
        }]
    }
    return $truths
}

foreach colours {{red green blue} {red green}} {
    set clauses [graph_to_formula [graphs::Petersen] $colours]
    set answers [nondeterministic -all -limit 1 solve $clauses]
    set true [lsort -dictionary [lsearch -all -inline -not [lindex $answers 0] -*]]
    puts "[llength $clauses] clauses for $colours: [expr {$true eq {} ? "no solution" : $true}]"
}
