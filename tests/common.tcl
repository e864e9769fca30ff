# Sourced first by every tcltest file, or by the support.tcl beside it. Each ends with `finish`.

package require tcltest 2.5
namespace import tcltest::*

proc setting {name default} {
    expr {[info exists ::env($name)] ? $::env($name) : $default}
}

set root [file dirname [file dirname [file normalize [info script]]]]
# A sanitizer is preloaded for Tcl alone: it would report the leaks of the system's tools.
set tclsh [list env LD_PRELOAD=[setting LD_PRELOAD ""] [info nameofexecutable]]
unset -nocomplain env(LD_PRELOAD)
set scratch [exec mktemp -d]
configure -tmpdir $scratch {*}$argv

proc finish {} {
    set failed $::tcltest::numTests(Failed)
    file delete -force {*}[glob -nocomplain -directory $::scratch *]
    cleanupTests
    cd /
    file delete -force $::scratch
    exit [expr {$failed > 0}]
}

proc read_file {path} {
    set channel [open $path]
    fconfigure $channel -encoding utf-8
    try {read $channel} finally {close $channel}
}

# Writes a scratch file, and returns its path.
proc write_file {name text} {
    set channel [open [file join $::scratch $name] w]
    fconfigure $channel -encoding utf-8
    puts -nonewline $channel $text
    close $channel
    file join $::scratch $name
}

# The errorCode with which a script fails.
proc error_code {script} {
    if {[catch {uplevel 1 $script} result options] != 1} {return "no error: $result"}
    dict get $options -errorcode
}
