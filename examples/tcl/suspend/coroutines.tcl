# `coroutine` and `yield`, made of `suspend` and `resume`. The other coroutine examples source this.
# A waiting coroutine is an alias that holds a continuation, so it can also be cloned and saved.

package require suspendable
namespace import suspendable::*

namespace eval co {
    proc yield {{value {}}} {suspend yield $value}

    # The name of the coroutine that is running, like `info coroutine`.
    proc current {} {suspend coroutine}

    # Runs a command until it yields. Other services, such as `after`, pass through.
    proc coroutine {name args} {
        run [qualify $name] $args
    }

    # A coroutine that has not finished, as a string, and back.
    proc save {name} {
        set target [interp alias {} [qualify $name]]
        if {[lindex $target 0] ne "::co::wake"} {error "\"$name\" is not a waiting coroutine"}
        lindex $target 2
    }
    proc restore {name saved} {park [qualify $name] {} $saved}
    proc clone {name copy} {park [qualify $copy] {} [uplevel 1 [list ::co::save $name]]}

    # The full name, as seen by whoever called this procedure's caller.
    proc qualify {name} {
        if {[string match ::* $name]} {return $name}
        string cat [string trimright [uplevel 2 {namespace current}] :] :: $name
    }

    proc run {name command} {
        set services [list yield [list ::co::park $name] coroutine [list ::co::identify $name]]
        uplevel #0 [list ::suspendable::handle $services $command]
    }

    # Makes `name` the command that carries on with `rest`.
    proc park {name value rest} {
        interp alias {} $name {} ::co::wake $name $rest
        return $value
    }
    proc identify {name rest} {run $name [list ::suspendable::resume $rest $name]}

    # The arguments are those of `return`: `$name -code error $message` throws into the coroutine.
    proc wake {name rest args} {
        rename $name {}
        run $name [list ::suspendable::resume $rest {*}$args]
    }
}
