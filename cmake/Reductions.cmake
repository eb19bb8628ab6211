# Speeds up the parser that Lemon has written to FILE. After a rule's action, Lemon's code looks up the rule's length and
# left side, and each step of the parser waits for those loads. This gives every rule a case of its own, between
# START_RULE and FINISH_RULE of lemon_settings.inc, where both are constants. It also has those steps inlined. The
# parser does the same with or without this.
file(READ ${FILE} text)
foreach(function IN ITEMS yy_reduce yy_find_reduce_action)
    string(REPLACE "static YYACTIONTYPE ${function}(" "static ALWAYS_INLINE YYACTIONTYPE ${function}(" text "${text}")
endforeach()
string(FIND "${text}" "\n      case 0: /* " start)
if(start EQUAL -1)
    return()
endif()
string(SUBSTRING "${text}" 0 ${start} done)
string(SUBSTRING "${text}" ${start} -1 rest)

# Rules with the same action share a case, and those with none are comments under `default`.
set(ending "\n        break;")
while(rest MATCHES "^(\n      (case [0-9]+: /\\*|default:|/\\* \\([0-9]+\\))[^\n]*)+")
    set(heading "${CMAKE_MATCH_0}")
    string(LENGTH "${heading}" length)
    string(SUBSTRING "${rest}" ${length} -1 rest)
    string(FIND "${rest}" "${ending}" end)
    string(SUBSTRING "${rest}" 0 ${end} action)
    string(LENGTH "${action}${ending}" length)
    string(SUBSTRING "${rest}" ${length} -1 rest)

    string(REGEX MATCHALL "\n      (case |/\\* \\()[0-9]+" rules "${heading}")
    list(TRANSFORM rules REPLACE "[^0-9]" "")
    foreach(rule IN LISTS rules)
        string(APPEND done "\n      case ${rule}:\n        START_RULE(${rule});${action}\n        FINISH_RULE(${rule});")
    endforeach()
endwhile()
file(WRITE ${FILE} "#define RULES_CHECK_THE_STACK\n${done}\n      default:\n        return YY_ERROR_ACTION;${rest}")
