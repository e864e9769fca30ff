# Draws the experiment of threshold.tcl: two charts over one axis of average degree.

namespace eval plot {
    proc x {degree} {expr {70 + ($degree - 2) * 80}}

    proc label {x y anchor text {attributes {}}} {
        return "<text x='$x' y='$y' text-anchor='$anchor' $attributes>$text</text>\n"
    }

    # Plots one column of the points, from 0 at `base` to `most` at `height` above it.
    proc chart {heading points column most base height colour} {
        set svg [label 70 [expr {$base - $height - 14}] start $heading "font-weight='bold'"]
        foreach share {0 0.5 1} {
            set y [expr {$base - $share * $height}]
            append svg "<path d='M70 ${y}H710' stroke='#d3d8de'/>\n"
            append svg [label 58 [expr {$y + 5}] end [format %g [expr {$share * $most}]]]
        }
        foreach point $points {
            set x [x [lindex $point 0]]
            set y [expr {$base - [lindex $point $column] * $height / double($most)}]
            lappend line $x,$y
            append svg "<circle cx='$x' cy='$y' r='5' fill='$colour'/>\n"
        }
        append svg "<polyline points='$line' fill='none' stroke='$colour' stroke-width='3'/>\n"
    }

    # Each point is a degree, a percentage and a number of failures.
    proc peak {points} {
        tcl::mathfunc::max {*}[lmap point $points {lindex $point 2}]
    }

    proc svg {title points} {
        set most [expr {10 * int([peak $points] / 10 + 1)}]
        set svg "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 750 540' role='img'\
            font-family='sans-serif' font-size='16'>\n<title>$title</title>\n"
        append svg "<rect width='750' height='540' fill='white'/>\n"
        append svg [label 375 32 middle $title "font-size='22'"]
        append svg [chart "Mean failures" $points 2 $most 300 210 #bf4f00]
        append svg [chart "Colourable, per cent" $points 1 100 470 110 #0072b2]
        for {set degree 2} {$degree <= 10} {incr degree} {
            append svg [label [x $degree] 497 middle $degree]
        }
        append svg [label 390 525 middle "Average degree"] </svg>
    }
}
