# Lesson 5. Turns a 3-SAT formula into a graph that has a 3-colouring just when the formula can be
# made true, and carries answers across in both directions.
#
#   tclsh reduction.tcl ?FILE?      also writes the first graph there, for the colour command

package require graphs

proc join_all {graphVar args} {
    upvar 1 $graphVar graph
    foreach u $args {
        foreach v $args {
            if {$u ne $v} {dict lappend graph $u $v}
        }
    }
}

# A triangle whose corner `out` must look false if both inputs do, and otherwise can look true.
proc add_or_gate {graphVar left right out} {
    upvar 1 $graphVar graph
    join_all graph ${out}l ${out}r $out
    join_all graph $left ${out}l
    join_all graph $right ${out}r
}

proc formula_to_graph {variables clauses} {
    join_all graph T F N
    foreach variable $variables {join_all graph $variable -$variable N}
    foreach clause $clauses {
        lassign $clause first second third
        incr number
        add_or_gate graph $first $second ${number}a
        add_or_gate graph ${number}a $third ${number}b
        join_all graph ${number}b F
        join_all graph ${number}b N
    }
    return $graph
}

# The literals that look like T.
proc colouring_to_truths {variables colouring} {
    lmap variable $variables {
        expr {[dict get $colouring $variable] eq [dict get $colouring T] ? $variable : "-$variable"}
    }
}

proc colour_or_gate {colouringVar left right out} {
    upvar 1 $colouringVar colouring
    if {[dict get $colouring $left] eq "green"} {
        set corners {red blue green}
    } elseif {[dict get $colouring $right] eq "green"} {
        set corners {blue red green}
    } else {
        set corners {green blue red}
    }
    foreach corner [list ${out}l ${out}r $out] colour $corners {dict set colouring $corner $colour}
}

# Green is true and red is false. This takes no search.
proc truths_to_colouring {variables clauses truths} {
    set colouring {T green F red N blue}
    foreach variable $variables {
        foreach literal [list $variable -$variable] {
            dict set colouring $literal [expr {$literal in $truths ? "green" : "red"}]
        }
    }
    foreach clause $clauses {
        lassign $clause first second third
        incr number
        colour_or_gate colouring $first $second ${number}a
        colour_or_gate colouring ${number}a $third ${number}b
    }
    return $colouring
}

proc clashes {graph colouring} {
    set clashes {}
    dict for {u neighbours} $graph {
        foreach v $neighbours {
            if {[string compare $u $v] > 0} continue ;# Each edge is listed at both of its ends.
            if {[dict get $colouring $u] eq [dict get $colouring $v]} {lappend clashes $u=$v}
        }
    }
    return $clashes
}

proc decide {variables clauses} {
    set graph [formula_to_graph $variables $clauses]
    puts "The formula $clauses becomes [dict size $graph] vertices."
    try {
        set colouring [graphs::colour $graph {red green blue}]
        puts "  A 3-colouring of them makes these true: [colouring_to_truths $variables $colouring]"
    } trap {ORACLE NOSOLUTION} {} {
        puts "  They have no 3-colouring, so the formula cannot be made true."
    }
}

if {[info script] ne $argv0} return

set variables {p q r}
set clauses {{p q r} {-p -q r}}
set graph [formula_to_graph $variables $clauses]
decide $variables $clauses
foreach truths {{p -q -r} {p q -r}} {
    set clashes [clashes $graph [truths_to_colouring $variables $clauses $truths]]
    set verdict [expr {$clashes eq {} ? "no clash" : "a clash: $clashes"}]
    puts "  Making $truths true colours them with $verdict"
}
decide {p q} {{p p q} {p p -q} {-p -p q} {-p -p -q}}

if {$argc > 0} {
    set file [open [lindex $argv 0] w]
    dict for {vertex neighbours} $graph {puts $file [list $vertex $neighbours]}
    close $file
}
