# A control structure that holds a lock must not let a suspension by unnoticed. Here are two
# transactions that intervene, on a real SQLite database.

package require suspendable
package require tdbc::sqlite3
namespace import suspendable::*

# Rolls back after an error, and otherwise commits. Then its caller returns as the body did.
proc conclude {db code result options} {
    if {$code == 1} {
        $db rollback
    } elseif {[catch {$db commit} message failure]} {
        $db rollback
        set result $message
        set options $failure
    }
    return -options [dict incr options -level 2] $result
}

# The first kind: a suspension rolls it back, and is an error.
proc strict_transaction {db body} {
    $db begintransaction
    set code [Catch {uplevel 1 $body} result options]
    if {$code == $::TCL_SUSPEND} {
        $db rollback
        throw {TRANSACTION SUSPENDED} "rolled back: a transaction cannot wait"
    }
    conclude $db $code $result $options
}

# The second kind: a suspension releases the lock, and the changes are made again on resuming.
# The body makes them with `change`. What it has read may be out of date after a wait.
proc patient_transaction {db body} {
    set journal {}
    set step {uplevel 1 $body}
    $db begintransaction
    while {[set code [Catch $step result options]] == $::TCL_SUSPEND} {
        set rest $result
        set request [lindex $rest 0]
        if {[lindex $request 0] eq "change"} {
            set outcome [catch {$db allrows {*}[lrange $request 1 end]} answer answered]
            if {!$outcome} {lappend journal [lrange $request 1 end]}
        } else {
            $db rollback
            catch {suspend {*}$request} answer answered
            $db begintransaction
            if {[catch {foreach entry $journal {$db allrows {*}$entry}} result options]} {
                conclude $db 1 $result $options
            }
        }
        set step {resume $rest {*}[dict remove $answered -level] $answer}
    }
    conclude $db $code $result $options
}

proc change {sql values} {suspend change $sql $values}

if {[info script] ne $argv0} return

proc balances {db} {concat {*}[$db allrows -as lists {SELECT * FROM accounts ORDER BY name}]}
set credit {UPDATE accounts SET balance = balance + :amount WHERE name = :name}

close [file tempfile path]
try {
    tdbc::sqlite3::connection create teller $path
    tdbc::sqlite3::connection create bank $path
    bank allrows {CREATE TABLE accounts (name TEXT, balance INTEGER)}
    bank allrows {INSERT INTO accounts VALUES ('current', 100), ('savings', 0)}

    catch {await [spawn strict_transaction teller {
        teller allrows $credit {name current amount -30}
        after 10
    }]} message
    puts "$message; [balances bank]"

    set transfer [spawn patient_transaction teller {
        change $credit {name current amount -30}
        set paused 1
        vwait approved
        change $credit {name savings amount 30}
    }]
    vwait paused
    bank allrows $credit {name current amount 5}
    puts "another connection writes meanwhile; [balances bank]"
    set approved 1
    await $transfer
    puts "committed; [balances bank]"
    teller close
    bank close
} finally {
    file delete $path
}
