# A closure is a call that stops before its body: the continuation holds the variables around it.

source [file join [file dirname [info script]] coroutines.tcl]

# As a value. Every call starts from the variables as they were captured.
proc scaler {factor} {
    set x [suspend arguments]
    expr {$factor * $x}
}

# The handler makes no call: it returns the command prefix `resume $continuation`.
proc closure {args} {handle {arguments {list resume}} $args}

set triple [closure scaler 3]
set half [closure scaler 0.5]
puts "[{*}$triple 14] [{*}$half 14] [{*}$triple 5]"

# As a coroutine. Its variables last from call to call.
proc account {balance} {
    while 1 {incr balance [co::yield $balance]}
}

co::coroutine purse account 10
co::coroutine vault account 1000
puts "[purse 5] [vault -1] [purse 5]"
