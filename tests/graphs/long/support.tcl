# What the tests of threads, ranks and checkpoints share.
source [file dirname [info script]]/../../common.tcl

set colour $env(COLOUR)
cd $scratch
# Open MPI keeps memory to the end, and is not built for the sanitizers.
testConstraint mpi [expr {
    [file exists $env(BUILDDIR)/nondet-mpi.la] && $env(SANITIZE) eq "" && [auto_execok mpirun] ne ""
}]
array set env {
    OMPI_ALLOW_RUN_AS_ROOT 1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM 1 OMPI_MCA_rmaps_base_oversubscribe 1
    OMPI_MCA_odls_base_sigkill_timeout 0 OMPI_MCA_btl self,vader OMPI_MCA_oob_tcp_if_include lo
}

# Writes a random graph of density 0.5, and returns the file's name.
proc randomGraph {vertices seed} {
    exec nauty-genrang -q -g -P1/2 -S$seed $vertices 1 > random-$vertices-$seed.g6
    return random-$vertices-$seed.g6
}

# The exit status of a command, and what it wrote to standard output and standard error.
proc run {args} {
    set status 0
    try {
        exec {*}$args > output 2> errors < /dev/null
    } trap CHILDSTATUS {- options} {
        set status [lindex [dict get $options -errorcode] 2]
    }
    list $status [viewFile output] [viewFile errors]
}

# What must not depend on how a search was shared or interrupted.
proc verdict {args} {
    lassign [run {*}$args --json] status answer
    set fields [regexp -all -inline {"(?:status|count)": "\w+"} $answer]
    if {[string match *optimal* $fields]} {lappend fields [regexp -inline {"colours": \d+} $answer]}
    list $status {*}$fields
}

proc bytesOf {path} {
    set channel [open $path rb]
    try {read $channel} finally {close $channel}
}
