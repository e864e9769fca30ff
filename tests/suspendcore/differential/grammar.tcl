# The constructs that random programs are made of.
#
# A rule is a weight, a template, and perhaps a definition that the template needs. In both:
#   %W a word whose value is an integer    %P such a word that uses no variable
#   %E an expression                       %B a block, %L a loop's block, %S one statement
#   %F a procedure's body, given x         %G a search's body, given x
#   %V the name x or y    %N a digit       %I a number that only this use of the rule has
# Every frame has the scalars x and y, the array a, the dict d and the list log. Every loop is
# bounded, whatever its body does.

namespace eval grammar {
    # The first rule of each kind is what shrinking leaves; all of these end the recursion.
    variable leaves {
        W {
            1 1 {}   6 %N {}   9 {${%V}} {}   2 {$a(0)} {}   4 {[choose %N %N]} {}
            1 {[suspend choose {%N %N %N}]} {}
        }
        P {1 1 {}   1 %N {}   2 {[choose %N %N]} {}}
        E {1 1 {}   4 %W {}}
        S {1 list {}   3 {lappend log %W} {}   2 {set %V %W} {}   1 {note %W} {}}
        B {1 %S {}}
        F {1 {lassign {1 {} {p 1 q 2}} y log d; array set a {0 1 1 2}; %B; digest $x $y $log} {}}
        G {1 {lassign {1 {} {p 1 q 2}} y log d; array set a {0 1 1 2}; %B; list $x $y $log} {}}
    }

    variable rules {}

    dict set rules W {
        6 {[choose %W %W]} {}
        2 {[choose {*}[list %W %W]]} {}
        1 {[choose %W]} {}
        2 {[between 0 [expr {%W & 1}]]} {}
        8 {[expr {%E}]} {}
        2 {[expr %W + %W]} {}
        1 {[expr "%W - %W"]} {}
        3 {[digest %W %W %W]} {}
        2 {[digest "<%W|%W\t>" a%W\ b]} {}
        2 {[digest {*}[list %W %W] %W {*}"%W %N"]} {}
        2 {[[choose digest llength] %W]} {}
        1 {[{*}[choose {digest 1} {string length}] %W]} {}
        2 {$a([expr {%W & 1}])} {}
        1 {[set [choose x y]]} {}
        3 {[incr %V %W]} {}
        2 {[set %V %W]} {}
        2 {[%S; digest %W]} {}
        2 {[note %W]} {}
        1 {[dict get $d [choose p q]]} {}
        1 {[lindex [list %W %W] [choose 0 end]]} {}
        1 {[string [choose length bytelength] %W]} {}
        2 {[if {%E} {digest %W} else {digest %W}]} {}
        1 {[digest [switch -- %W {0 {digest %W} 1 - 2 {%B}}]]} {}
        2 {[digest [lmap e%I [list %W %N] {%L; list $e%I %W}]]} {}
        1 {[digest [lmap {e%I f%I} {1 2 3} g%I [list %W] {list $e%I $f%I $g%I %W}]]} {}
        1 {[digest [dict map {k%I v%I} [list p %W q 2] {%L; list $v%I %W}]]} {}
        1 {[digest [dict filter [list p %W q 2] script {k%I v%I} {expr {$v%I > 1 || (%E)}}]]} {}
        2 {[digest [subst {<%W $x \t%W>}]]} {}
        1 {[digest [subst -novariables {$x[digest %W]}]]} {}
        1 {[digest [subst {a[if {%E} break]b[if {%E} continue]c[return %W]d}]]} {}
        2 {[catch {%B}]} {}
        1 {[try {digest %W} on error {} {digest %W} finally {lappend log %W}]} {}
        1 {[eval digest %W {%W}]} {}
        1 {[eval [list digest %W]]} {}
        1 {[namespace eval ::p::inner {digest %P [namespace current] %P}]} {}
        1 {[namespace inscope ::p::inner {digest %P} %W]} {}
        1 {[info level]} {}
        1 {[digest %W [llength [info level 0]] [lindex [info level 0] end]]} {}
        1 {[digest %W [info exists t] [lsort [array names a]]]} {}
        5 {[p::f%I %W]} {proc p::f%I {x} {%F}}
        1 {[p::f%I %W %W]} {proc p::f%I {x {z 4} args} {incr x $z; %F}}
        1 {[p::f%I %W %W %W]} {proc p::f%I {x args} {lappend args %P; digest $x $args}}
        2 {[p::f%I 2 %W]} {
            proc p::f%I {n x} {
                if {$n > 0} {return [expr {[f%I [incr n -1] [expr {$x + %P}]] + $n}]}
                %F
            }
        }
        1 {[p::f%I %W]} {proc p::f%I {x} {tailcall g%I [incr x %P]}; proc p::g%I {x} {%F}}
        1 {[p::f%I %W]} {proc p::f%I {x} {tailcall choose $x %P}}
        1 {[p::f%I %W]} {proc p::f%I {x} {g%I $x; return 9}
            proc p::g%I {x} {if {%P > 1} {return -level 2 [incr x %P]}}}
        3 {[apply {x {%F}} %W]} {}
        1 {[apply {x {%F} ::p} %W]} {}
        1 {[apply [list x {%F}] %W]} {}
        1 {[p::a%I %W]} {proc p::f%I {z x} {%F}; interp alias {} p::a%I {} p::f%I 7}
        1 {[p::a%I %W]} {interp alias {} p::a%I {} choose 5}
        1 {[p::e%I run %W]} {
            proc p::f%I {x} {%F}
            namespace ensemble create -command ::p::e%I -map {run ::p::f%I}
        }
        1 {[p::i%I::f %W]} {
            namespace eval p::x%I {namespace export f; proc f {x} {%F}}
            namespace eval p::i%I {namespace import ::p::x%I::f}
        }
        2 {[p::o%I run %W]} {
            oo::class create p::C%I {
                method run {x} {digest %P [my Step $x] [namespace tail [self]]}
                method Step {x} {%F}
            }
            p::C%I create p::o%I
        }
        2 {[p::o%I run %W]} {
            oo::class create p::B%I {method run {x} {%F}}
            oo::class create p::C%I {
                superclass p::B%I
                method run {x} {digest %P [next [incr x %P]] $x [self method]}
            }
            p::C%I create p::o%I
        }
        1 {[p::o%I go %W]} {
            oo::class create p::C%I {
                variable fixed
                constructor {} {set fixed 3}
                forward go my run
                filter Watch
                method Watch {args} {expr {[next {*}$args] + 1}}
                method run {x} {incr x %P; digest $x $fixed}
            }
            p::C%I create p::o%I
        }
        1 {[digest [nondeterministic -all apply {x {%G}} %W]]} {}
        1 {[nondeterministic -count apply {x {%G}} %W]} {}
    }

    dict set rules P {
        2 {[choose %P %P]} {}   1 {[digest %P %P]} {}   1 {[expr {%P > 1 ? %P : -%P}]} {}
    }

    dict set rules E {
        4 %W {}
        2 {(%E) + (%E)} {}        1 {(%E) * (%E) % 7} {}     1 {%W - %W * %W} {}
        2 {(%E) < (%E)} {}        1 {(%E) == (%E)} {}        1 {!(%E)} {}
        3 {(%E) && (%E)} {}       3 {(%E) || (%E)} {}        3 {(%E) ? (%E) : (%E)} {}
        1 {%W && %W || %W} {}     1 {$x + [incr x %W] + $x} {}
        1 {max(%E, %E)} {}        1 {abs(%E) & 1} {}         1 {6 / (%E)} {}
        1 {"%W%W" eq "11"} {}     1 {%W in [list %W 2]} {}   1 {-%W ** 2} {}
    }

    dict set rules B {2 %S {}   3 "%S\n%S" {}   1 {%S; %S; %S} {}}

    dict set rules G {
        1 {lassign {1 {} {p 1 q 2}} y log d; array set a {0 1 1 2}; %B
            list $x $y $log $d [lsort -stride 2 [array get a]]} {}
    }

    dict set rules F {
        2 {lassign {1 {} {p 1 q 2}} y log d; array set a {0 1 1 2}; %B
            digest $x $y $log $d [lsort -stride 2 [array get a]]} {}
        1 {upvar 1 log log y y; set d {p 3 q 4}; array set a {0 1 1 2}; %B; digest $x $d} {}
        1 {upvar 1 a a d d; set y [set log 2]; %B; return [digest $x $y $log]} {}
        1 {upvar 1 a(1) y; lassign {{} {p 1 q 2}} log d; array set a {0 1 1 2}; %B; digest $log} {}
    }
    # Methods and recursion put frames that have none of these variables above a body.
    dict set rules F [string map {{upvar 1} {upvar [holder]}} [dict get $rules F]]

    dict set rules S {
        5 {lappend log %W} {}
        4 {set %V %W} {}
        2 {note %W} {}
        1 {append log " %W" " " %W} {}
        1 {lassign [list %W %W] x y} {}
        2 {set a([expr {%W & 3}]) %W} {}
        1 {incr a([choose 0 1]) %W} {}
        1 {unset -nocomplain a([choose 2 3])} {}
        1 {array set a [list 2 %W 3 %W]} {}
        1 {array unset a [choose 2 {[23]}]} {}
        1 {set t%I [array get a]; unset a; lappend log %P; array set a $t%I} {}
        1 {set t %W} {}
        1 {unset -nocomplain t} {}
        1 {set n%I v%I; set $n%I %W; %S; lappend log [set $n%I]} {}
        1 {upvar 0 %V u%I; %S; incr u%I %W} {}
        1 {upvar 0 a(0) u%I; incr u%I %W} {}
        1 {global fixed; lappend log %W $fixed} {}
        1 {set l%I {1 2}; lset l%I [choose 0 1] %W; lappend log {*}$l%I} {}
        2 {set l%I [lrepeat 300 0]; lset l%I %W %W; %S; lset l%I end %W; lappend l%I %W
            lappend log [zlib crc32 $l%I]} {}
        1 {set l%I [lrepeat 300 {0 0}]; lset l%I %W 1 %W; set m%I $l%I; lset l%I %W 0 %W; %S
            lappend log [zlib crc32 $l%I] [zlib crc32 $m%I] [llength $l%I]} {}
        2 {set b%I [table]; dict set b%I %W %W; dict unset b%I %W; %S; dict incr b%I %W %W
            dict lappend b%I n%W %W; lappend log [zlib crc32 $b%I]} {}
        1 {set l%I [lrepeat 300 0]; poke l%I %W; foreach e%I $l%I {poke l%I %W; break}
            lappend log [zlib crc32 $l%I]} {}
        1 {set s%I [string repeat a 2000]; append s%I %W; %S; append s%I %W
            lappend log [zlib crc32 $s%I]} {}
        1 {array set b%I [table]; unset b%I(%W); %S; set b%I(%W) %W; array unset b%I %W*
            lappend log [zlib crc32 [lsort -stride 2 [array get b%I]]] [array size b%I]} {}
        1 {set w%I %W; trace add variable w%I write {apply {{n - -} {uplevel 1 [list lappend log $n]}}}
            %S; incr w%I %W} {}
        1 {dict set d [choose p q] %W} {}
        1 {dict incr d p %W} {}
        2 {if {(%E) % 3 == 2} fail} {}
        1 {require {(%E) != 2}} {}
        4 {if {%E} {%B}} {}
        3 {if {%E} then {%B} elseif {%E} {%B} else {%B}} {}
        1 {if %W {%B} {%B}} {}
        1 {if 1 [list lappend log %W]} {}
        2 {set i%I 0; while {[incr i%I] < 3 && (%E)} {%L}} {}
        1 {set i%I 0; while 1 {if {[incr i%I] > 2} break; %L}} {}
        2 {for {set i%I [expr {%W & 1}]} {$i%I < 2} {incr i%I} {%L}} {}
        1 {for {set i%I 0} {$i%I < 2 && (%E)} {incr i%I [choose 1 2]} {%L}} {}
        3 {foreach %V [list %W %N] {%L}} {}
        1 {foreach {x e%I} {1 2 3} y {4 5} {%L; lappend log $e%I}} {}
        1 {set b%I {%L}; foreach e%I {1 2} $b%I} {}
        1 {[choose foreach lmap] e%I {1 2} {%L}} {}
        2 {switch -- %W {0 {%B} 1 - 2 {%B} default {%B}}} {}
        1 {switch -glob -- %W {[01]} {%B} * {%B}} {}
        1 {switch -regexp -matchvar m%I -- %W {{^(.)$} {%B; lappend log $m%I}}} {}
        2 {lappend log [catch {%B} r%I] $r%I} {}
        1 {if {[catch {%B; throw {A B} %W} r%I o%I] == 1} {
            lappend log $r%I [dict get $o%I -errorcode]}} {}
        1 {catch {%B} r%I o%I; lappend log %W; return -options $o%I [digest $r%I]} {}
        2 {try {%B} finally {%B}} {}
        2 {try {%B; if {%E} {throw {A B} %W}} trap {A} r%I {lappend log $r%I; %B} on ok {} {%B}} {}
        1 {try {%B} on error r%I - on break r%I {%B} on return {} {%B} finally {note %W}} {}
        1 {if {(%E) == 3} {error "bad %W" {} [list E %W]}} {}
        1 {if {(%E) == 2} {return %W}} {}
        1 {if {(%E) == 3} {return -code error -errorcode {R C} %W}} {}
        1 {catch {return -level 0 -code [choose 0 1 3 4 5] %W} r%I; lappend log $r%I} {}
        2 {eval {%B}} {}
        1 {set b%I {%B}; eval $b%I} {}
        1 {uplevel 0 {%B}} {}
        1 {apply {{} {uplevel 1 {%B}}}} {}
        1 {namespace eval ::p::inner {uplevel 1 {%B}}} {}
        1 {lappend log [uplevel #0 {digest %P [info level]}]} {}
        2 {dict for {k%I %V} [list p %W q 2] {%L; lappend log $k%I}} {}
        1 {dict with d {incr p %W; %B}} {}
        1 {set n%I {r {s 1}}; dict with n%I r {%B; set s %W}; lappend log $n%I} {}
        1 {dict update d p u%I q v%I {set u%I %W; %B; incr v%I}} {}
        2 {repeat 2 {%L}} {}
        1 {unless {%E} {%B}} {}
        1 {bump %V %W} {}
        8 {if {%E} break} loop
        8 {if {%E} continue} loop
        2 {lappend log [if {%E} continue] %W} loop
        2 {leave %W} loop
    }

    # What every program can call, besides the oracle's commands and `note`.
    variable library {
        set fixed 5
        proc digest {args} {expr {[zlib crc32 $args] % 4}}

        # How many levels above the caller the nearest frame with a log is.
        proc holder {} {
            for {set up 2} {![uplevel $up {info exists log}]} {incr up} {}
            expr {$up - 1}
        }

        proc repeat {count body} {
            for {set i 0} {$i < $count} {incr i} {
                try {uplevel 1 $body} on return {result options} {
                    dict incr options -level
                    return -options $options $result
                }
            }
        }

        proc unless {condition body} {
            if {[uplevel 1 [list expr $condition]]} return
            catch {uplevel 1 $body} result options
            dict incr options -level
            return -options $options $result
        }

        proc bump {name amount} {
            upvar 1 $name variable
            incr variable [choose $amount 1]
        }

        proc table {} {
            for {set key 0} {$key < 150} {incr key} {dict set table $key 1}
            return $table
        }

        proc poke {name value} {
            upvar 1 $name list
            lset list [choose 0 1] $value
        }

        proc leave {flag} {
            if {$flag > [choose 0 1]} {return -code break}
        }
    }
}
