# Each reader on a graph and on one ten times as large. Linear time gives a ratio near 10.
source [file join [file dirname [info script]] support timing.tcl]

set smallEdges 30000
set allowedRatio 15

# Vertex v is joined to five earlier ones. Gives the lists of earlier neighbours, from vertex 1.
proc earlierNeighbours {vertices} {
    expr {srand(1)}
    set graph {}
    for {set v 1} {$v <= $vertices} {incr v} {
        set others {}
        while {[dict size $others] < min(5, $v - 1)} {
            dict set others [expr {1 + int(rand() * ($v - 1))}] {}
        }
        lappend graph $v [dict keys $others]
    }
    return $graph
}

# For each format: the head, a vertex, an edge and the tail, as templates for `format`. The head
# gets the numbers of vertices and edges.
set templates {
    dimacs  {"p edge %1$d %2$d\n" "" "e %d %d\n" ""}
    edges   {"" "" "%d %d\n" ""}
    csv     {"source,target\n" "" "\"room %d\",room %d\n" ""}
    memberships {"student,exam\n" "" "%d,%d\n" ""}
    groups  {"" "" "%d,%d,0\n" ""}
    mtx     {"%%%%MatrixMarket matrix coordinate pattern symmetric\n%1$d %1$d %2$d\n" "" "%d %d\n" ""}
    pajek   {"*Vertices %1$d\n*Edges\n" "" "%d %d\n" ""}
    dl      {"dl n=%1$d format=edgelist1\ndata:\n" "" "%d %d\n" ""}
    lgl     {"" "" "# %d\n%d\n" ""}
    tcl     {"" "" "%d {%d}\n" ""}
    dot     {"graph \{\n" "" "%d -- %d;\n" "\}\n"}
    gml     {"graph \[\n" "node \[ id %1$d label \"v%1$d\" \]\n" "edge \[ source %d target %d \]\n" "\]\n"}
    graphml {"<graphml><graph>\n" "<node id='n%d'/>\n" "<edge source='n%d' target='n%d'/>\n"
             "</graph></graphml>\n"}
}

proc fromTemplate {template graph edges} {
    lassign $template head vertex edge tail
    set text [format $head [expr {[llength $graph] / 2}] $edges]
    foreach {v others} $graph {
        append text [format $vertex $v]
        foreach u $others {append text [format $edge $v $u]}
    }
    return $text$tail
}

proc metis {graph edges} {
    foreach {v others} $graph {
        foreach u $others {dict lappend graph $u $v}
    }
    return "[dict size $graph] $edges\n[join [dict values $graph] \n]\n"
}

# These two grow by cells and by graphs.
proc matrix {graph edges} {
    set half [expr {int(2 * sqrt($edges))}]
    return [string repeat "[string repeat 0,1, $half]\n[string repeat 1,0, $half]\n" $half]
}

proc graph6 {graph edges} {
    return [string repeat "IheA@GUAo\n" $edges]
}

set folder [exec mktemp -d]
set reader [file join $env(BUILDDIR) tests graphs read show_graph]
set graphs [lmap scale {1 10} {earlierNeighbours [expr {$smallEdges * $scale / 5}]}]
set worst 0
try {
    foreach name [list {*}[dict keys $templates] metis matrix graph6] {
        set writer $name
        if {[dict exists $templates $name]} {set writer [list fromTemplate [dict get $templates $name]]}
        set runs [lmap graph $graphs size {small large} {
            set channel [open $folder/$size w]
            puts -nonewline $channel [{*}$writer $graph [llength [concat {*}[dict values $graph]]]]
            close $channel
            list exec $reader --sizes $folder/$size $name > /dev/null
        }]
        lassign [race 3 {*}$runs] small large
        set worst [expr {max($worst, $large / $small)}]
        puts [format "%-12s %6.3f s %6.3f s  ratio %4.1f" $name $small $large [expr {$large / $small}]]
    }
} finally {
    file delete -force $folder
}
puts [format "ten times the input takes at most %.1f times as long (allowed: %d)" $worst $allowedRatio]
exit [expr {$worst > $allowedRatio}]
