-- Compiles files of generated programs with the commands, runs them on each Lua, and finds the first program whose
-- log is not the expected one. A route is one way through: a dialect, a target, an output mode and a runtime.

local toolchain = {}
toolchain.__index = toolchain

toolchain.WRITERS = { yue = require("write.yue"), lattelua = require("write.lattelua"), moon = require("write.moon") }

toolchain.TARGETS = {
    { name = "5.1", runtimes = { "lua5.1", "luajit" } },
    { name = "jit", runtimes = { "luajit" } },
    { name = "5.2", runtimes = { "lua5.2" } },
    { name = "5.3", runtimes = { "lua5.3" } },
    { name = "5.4", runtimes = { "lua5.4" } },
    -- Debian has no Lua 5.5. Where it is missing, its Lua is only compiled.
    { name = "5.5", runtimes = { os.execute("command -v lua5.5 >/dev/null") and "lua5.5" or nil } },
}

toolchain.MODES = {
    { yue = "", lattelua = "", moon = "" },
    { yue = "-m", lattelua = "-m", moon = "-m" },
    { yue = "-r", lattelua = "--rewrite", moon = "-r" },
}

-- A miscompiled loop may never end and may log for ever. Processor time does not depend on the machine's load.
local PROCESSOR_SECONDS = 5

function toolchain.quote(text)
    return "'" .. text:gsub("'", "'\\''") .. "'"
end

-- Returns whether the command succeeded, and all that it printed.
function toolchain.execute(command, more_seconds)
    local seconds = PROCESSOR_SECONDS + (more_seconds or 0)
    local process = assert(io.popen(("ulimit -t %d; exec %s 2>&1"):format(seconds, command)))
    local output = process:read("a")
    return process:close() == true, output
end

function toolchain.save(path, text)
    local file = assert(io.open(path, "wb"))
    assert(file:write(text))
    assert(file:close())
    return path
end

-- The programs that a dialect can say.
function toolchain.sayable(programs, dialect)
    local chosen = {}
    for _, program in ipairs(programs) do
        local is_sayable = program.dialect == dialect or program.dialect == "both" and dialect ~= "moon"
        chosen[#chosen + 1] = is_sayable and program or nil
    end
    return chosen
end

function toolchain.text(programs, dialect)
    return toolchain.WRITERS[dialect]:each(programs, "program", "\n")
end

-- `settings` holds the paths `yue`, `llua`, `runner` and `folder`, and those of the originals, `peer` and `moonc`.
function toolchain.new(settings)
    return setmetatable(settings, toolchain)
end

function toolchain:write(programs, dialect)
    return self.save(self.folder .. "/batch." .. self.WRITERS[dialect].EXTENSION, self.text(programs, dialect))
end

local function compile_command(self, source, output, route)
    local command = route.dialect == "lattelua" and self.quote(self.llua) .. " -c"
        or self.quote(self.yue) .. (route.dialect == "moon" and " --dialect moonscript" or "")
    return ("%s --warnings=off --target %s %s -o %s %s"):format(command, route.target, route.mode, self.quote(output),
        self.quote(source))
end

-- Two faults with the same `kind` are likely the same fault, whatever the names and numbers in them.
local function fault(stage, message, runtime, program)
    local kind = stage .. ": " .. message:match("[^\n]*"):gsub(".*:%d+:", ""):gsub("%d+", ""):gsub("'.*'", "")
    return { kind = kind, message = message, runtime = runtime, program = program }
end

local function compare(programs, output, runtime)
    local next_line = output:gmatch("([^\n]*)\n")
    for _, program in ipairs(programs) do
        local line = next_line() or ""
        if not line:find("^%w[%w.]*%(") then
            return fault("run", line, runtime, program)
        elseif line ~= program.expected then
            local message = "the log differs\nexpected: " .. program.expected .. "\n     got: " .. line
            return fault("log", message, runtime, program)
        end
    end
    return nil
end

-- Takes the file that holds the programs along the route. Returns the first fault, or nil.
-- `only_runtime` is optional.
function toolchain:check(programs, source, route, only_runtime)
    local lua = self.folder .. "/batch.lua"
    local compiled, messages = self.execute(compile_command(self, source, lua, route))
    if not compiled then
        return fault("compile", messages)
    end
    for _, runtime in ipairs(only_runtime and { only_runtime } or route.runtimes) do
        local _, output = self.execute(runtime .. " " .. self.quote(self.runner) .. " " .. self.quote(lua))
        local found = compare(programs, output, runtime)
        if found then
            return found
        end
    end
    return nil
end

return toolchain
