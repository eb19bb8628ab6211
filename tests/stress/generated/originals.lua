-- Compares our Lua with that of an original compiler: YueScript 0.34, whose meaning `--compat=0.34` keeps, or
-- MoonScript. Here the oracle is not our own. Each program is a file, since an original refuses many of them.

local originals = {}

local function exists(path)
    local file = io.open(path)
    return file and file:close()
end

local function read(path)
    local file <close> = assert(io.open(path))
    return file:read("a")
end

-- An original may stop at a file that it refuses, so it is started again on the files after that one.
local function compile_all(toolchain, command, folder, programs, extension)
    local first = 1
    while first <= #programs do
        local words = { command }
        for index = first, #programs do
            words[#words + 1] = toolchain.quote(("%s/%d.%s"):format(folder, index, extension))
        end
        toolchain.execute(table.concat(words, " "), #programs)
        local last = #programs
        while last >= first and not exists(("%s/%d.lua"):format(folder, last)) do
            last = last - 1
        end
        first = last + 2
    end
end

-- Returns a line of log for each program, which is "none()" if it has no Lua that loads, and "endless()" if it does
-- not end.
local function run_all(toolchain, command, folder, programs, dialect)
    local writer = toolchain.WRITERS[dialect]
    assert(toolchain.execute("rm -rf " .. toolchain.quote(folder)))
    assert(toolchain.execute("mkdir " .. toolchain.quote(folder)))
    for index, program in ipairs(programs) do
        toolchain.save(("%s/%d.%s"):format(folder, index, writer.EXTENSION), writer:statements(program.body) .. "\n")
    end
    compile_all(toolchain, command, folder, programs, writer.EXTENSION)
    local logs = {}
    while #logs < #programs do
        local _, output = toolchain.execute(("lua5.4 %s %s %d %d"):format(toolchain.quote(toolchain.runner),
            toolchain.quote(folder), #logs + 1, #programs))
        for line in output:gmatch("([^\n]*)\n") do
            logs[#logs + 1] = line:gsub("0x%x+", "0x")
        end
        logs[#logs + 1] = #logs < #programs and "endless()" or nil
    end
    return logs
end

-- Tells whether a difference is no fault of ours. The promise is only for programs that work, so not for one that meets
-- an error of Lua's own. And where 0.34 moves a construct to a function, it passes it copies of the variables.
local function is_excused(their_log, their_file)
    return their_log == "endless()" or their_log:find("%.lua:%d+:") or their_log:find("stack overflow")
        or their_log:find("error handling") or read(their_file):find("_anon_func_%d")
end

local function judge(ours, theirs, their_file)
    if theirs == "none()" then
        return "without Lua"
    elseif ours == theirs then
        return "alike"
    end
    return is_excused(theirs, their_file) and "excused" or "different"
end

-- Returns a fault as toolchain:check does, or nil. `tally` counts the programs by outcome.
function originals.compare(toolchain, programs, dialect, tally)
    local our_command = toolchain.quote(toolchain.yue) .. " --warnings=off"
        .. (dialect == "yue" and " --compat=0.34" or " --dialect moonscript")
    local their_command = toolchain.quote(dialect == "yue" and toolchain.peer or toolchain.moonc)
    local their_folder = toolchain.folder .. "/theirs"
    local ours = run_all(toolchain, our_command, toolchain.folder .. "/ours", programs, dialect)
    local theirs = run_all(toolchain, their_command, their_folder, programs, dialect)
    local fault
    for index, program in ipairs(programs) do
        local outcome = judge(ours[index], theirs[index], ("%s/%d.lua"):format(their_folder, index))
        tally[outcome] = (tally[outcome] or 0) + 1
        fault = fault or outcome == "different" and {
            kind = ours[index] == "none()" and "refused" or "log",
            message = ("the log differs\noriginal: %s\n    ours: %s"):format(theirs[index], ours[index]),
            program = program,
        } or nil
    end
    return fault
end

return originals
