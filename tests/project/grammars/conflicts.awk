# Reads the report of `lemon -p`, and prints each conflict that precedence has settled: the outcome, a tab and
# the token. It names rules by their text, since the numbers of rules and states change with every edit.

function end_state(    i, token, winner) {
    for (i = 1; i <= dropped; i++) {
        token = dropped_token[i]
        winner = token in action ? action[token] : action["{default}"]
        if (dropped_action[i] == "shift") {
            print "reduce, not shift: [" rule[winner] "] before\t" token
        } else if (winner == "shift") {
            print "shift, not reduce: [" rule[dropped_action[i]] "] before\t" token
        } else {
            print "reduce/reduce: [" rule[winner] "] and not [" rule[dropped_action[i]] "] before\t" token
        }
    }
    dropped = 0
    split("", action)
}

/^State / { end_state() }

# An item that is complete: `(12) name ::= A b *`.
$1 ~ /^\([0-9]+\)$/ {
    text = $2
    for (i = 3; i < NF; i++) {
        text = text " " $i
    }
    rule[substr($1, 2, length($1) - 2)] = text
}

$2 == "shift" || $2 == "shift-reduce" || $2 == "reduce" {
    what = $2 == "reduce" ? $3 : "shift"
    if (/dropped by precedence/) {
        dropped_token[++dropped] = $1
        dropped_action[dropped] = what
    } else {
        action[$1] = what
    }
}

END { end_state() }
