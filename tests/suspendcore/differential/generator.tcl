# Makes the program of a seed, as a tree that can be printed and shrunk.
# A node is its kind, its template with %V, %N and %I filled in, and a child for each other mark.

source [file join [file dirname [info script]] grammar.tcl]

namespace eval generator {
    # Parts the use of a rule from its definition.
    variable divider \x01

    proc below {count} {expr {int(rand() * $count)}}

    # Each rule as often as its weight, cut at its marks.
    proc urn {rules inLoop} {
        variable divider
        set urn {}
        foreach {weight template definition} $rules {
            if {$definition eq "loop"} {
                if {!$inLoop} continue
            } elseif {$definition ne ""} {
                append template $divider $definition
            }
            set pieces [split [regsub -all {%([A-Z])} $template \x02\\1\x02] \x02]
            lappend urn {*}[lrepeat $weight $pieces]
        }
        return $urn
    }

    foreach kind [dict keys $::grammar::rules] {
        foreach inLoop {0 1} {
            variable urns
            set urns($kind,$inLoop,1) [urn [dict get $::grammar::rules $kind] $inLoop]
            set urns($kind,$inLoop,0) [urn [dict get $::grammar::leaves $kind] $inLoop]
        }
    }

    # `size` is roughly how many rules other than leaves the tree may use.
    proc grow {kind size inLoop} {
        variable urns
        variable uses
        if {$kind eq "L"} {set kind B; set inLoop 1} elseif {$kind in {F G}} {set inLoop 0}
        set urn $urns($kind,$inLoop,[expr {$size >= 1}])
        set use [incr uses]
        set texts {}
        set kinds {}
        set text ""
        foreach {piece mark} [lindex $urn [below [llength $urn]]] {
            append text $piece
            switch -- $mark {
                "" {}
                I {append text $use}
                N {append text [below 4]}
                V {append text [lindex {x y} [below 2]]}
                default {
                    lappend texts $text
                    lappend kinds $mark
                    set text ""
                }
            }
        }
        if {$kind ni {B F G}} {set size [expr {$size - 1}]}
        set shares [lmap child $kinds {expr {rand() ** 2 * ($child in {B L F G} ? 3 : 1)}}]
        set total [tcl::mathop::+ {*}$shares]
        list $kind [lappend texts $text] [lmap child $kinds share $shares {
            grow $child [expr {$size * $share / $total}] $inLoop
        }]
    }

    proc tree {seed} {
        variable uses 0
        expr {srand([zlib crc32 "program $seed"] % 0x7fffffff)}
        grow G [expr {4 + [below 20]}] 0
    }

    proc render {node definitionsName} {
        variable divider
        upvar 1 $definitionsName definitions
        lassign $node - texts children
        set source [lindex $texts 0]
        foreach child $children text [lrange $texts 1 end] {
            append source [render $child definitions] $text
        }
        lassign [split $source $divider] use definition
        if {$definition ne ""} {append definitions [string trim $definition] \n}
        return $use
    }

    # A script that defines the procedure `p::main x`, and all that it calls, in the namespace p.
    proc program {tree} {
        set definitions ""
        set body [render $tree definitions]
        return "${definitions}proc p::main {x} {$body}"
    }

    proc smallest {kind} {
        variable urns
        set texts {}
        set children {}
        foreach {piece mark} [lindex $urns($kind,0,0) 0] {
            lappend texts $piece
            if {$mark ne ""} {lappend children [smallest $mark]}
        }
        list $kind $texts $children
    }

    proc descendants {node} {
        concat {*}[lmap child [lindex $node 2] {linsert [descendants $child] 0 $child}]
    }

    # Trees that differ from this one in one place, and are simpler there.
    proc simplifications {node} {
        lassign $node kind texts children
        set found [list [smallest $kind]]
        lappend found {*}[lsearch -all -inline -exact -index 0 [descendants $node] $kind]
        set index 0
        foreach child $children {
            foreach simpler [simplifications $child] {
                lappend found [list $kind $texts [lreplace $children $index $index $simpler]]
            }
            incr index
        }
        return $found
    }

    # Simplifies for as long as the command prefix `fails` holds of the program.
    proc shrink {tree fails} {
        set length [string length [program $tree]]
        foreach simpler [simplifications $tree] {
            set program [program $simpler]
            if {[string length $program] < $length && [{*}$fails $program]} {
                tailcall shrink $simpler $fails
            }
        }
        return $tree
    }
}
