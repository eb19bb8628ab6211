-- The property of the check for jumps that are too long: the compiler accepts exactly what the target loads.
-- A program is put under a jump, with as much padding as the runtime takes, and then with one instruction more.
-- Then a macro inserts the same Lua, which must fare the same.

-- `@` stands for the padding and the program. From Lua 5.4 on, only a `for` has a limit within reach.
local FOR_SHAPES = { "for i = 1, p\n  @", "for k, v in p\n  @" }
local OTHER_SHAPES = {
    "while p\n  @", "repeat\n  @\nuntil p", "if p\n  @", "if p\n  q!\nelseif q\n  q! if p\nelse\n  @",
}
-- LuaJIT turns a `return` above a function's first closure into a jump to its end.
local JIT_SHAPE = "return if p\ndo\n  q -> 1\n  @"

-- One line takes many instructions and the other just one. Their Lua is the same text.
local COARSE = "q(" .. ("p < p, "):rep(20) .. "p)"
local FINE = "q = p"

-- Runs on the target's runtime. Given Lua with one of each line, it prints how many of each still load.
local SEARCH = [[
local before, coarse, fine, after = io.open(arg[1]):read("*a"):match("^(.-\n)(\t*q%(p < p[^\n]*\n)(\t*q = p\n)(.*)$")
local function loads(many, few)
    return (loadstring or load)(before .. coarse:rep(many) .. fine:rep(few) .. after)
end
local function most(limit, fits)
    local low = 1
    while low < limit do
        local middle = math.ceil((low + limit) / 2)
        if fits(middle) then low = middle else limit = middle - 1 end
    end
    return low
end
local many = most(2048, function(count) return loads(count, 1) end)
print(many, most(256, function(count) return loads(many, count) end))
]]

local INSERTING = [[
macro insert = -> type: "text", code: io.open(%q)\read "a"
$insert!
]]

local function choose_shape(target, seed)
    local shapes = { table.unpack(FOR_SHAPES) }
    if target < "5.4" or target == "jit" then
        table.move(OTHER_SHAPES, 1, #OTHER_SHAPES, #shapes + 1, shapes)
    end
    shapes[#shapes + 1] = target == "jit" and JIT_SHAPE or nil
    return shapes[(seed + target:byte(-1)) % #shapes + 1]
end

-- Returns a fault as toolchain:check does, or nil.
return function(toolchain, program, target, runtime)
    local writer = toolchain.WRITERS.yue
    local source, lua = toolchain.folder .. "/jump.yue", toolchain.folder .. "/jump.lua"
    local function compile_text(text, output)
        return toolchain.execute(("%s --warnings=off --target %s -o %s %s"):format(
            toolchain.quote(toolchain.yue), target, toolchain.quote(output),
            toolchain.quote(toolchain.save(source, text))))
    end
    local function compile(many, few)
        local body = (COARSE .. "\n"):rep(many) .. (FINE .. "\n"):rep(few) .. "do" .. writer:block(program.body)
        local text = choose_shape(target, program.seed):gsub("  @", { ["  @"] = writer.indent(body) })
        return compile_text("program (p, q, ...) ->\n" .. writer.indent(text) .. "\n  q!\n", lua)
    end
    -- Takes the Lua that `compile` last wrote, with its first short line so many times.
    local function insert(times)
        local file <close> = assert(io.open(lua))
        local inserted = toolchain.save(toolchain.folder .. "/inserted.lua",
            (file:read("a"):gsub("\tq = p\n", ("%0"):rep(times), 1)))
        return compile_text(INSERTING:format(inserted), toolchain.folder .. "/inserting.lua")
    end
    local function fault(kind, output)
        return { kind = kind, message = kind .. "\n" .. output:sub(1, 300), runtime = runtime, program = program }
    end

    assert(compile(1, 1))
    local search = toolchain.save(toolchain.folder .. "/search.lua", SEARCH)
    local command = ("%s %s %s"):format(runtime, toolchain.quote(search), toolchain.quote(lua))
    local _, counts = assert(toolchain.execute(command))
    local many, few = counts:match("(%d+)\t(%d+)")
    local ways = {
        { "Lua", function(more) return compile(tonumber(many), tonumber(few) + more) end },
        { "a macro's Lua", function(more) return insert(1 + more) end },
    }
    for _, way in ipairs(ways) do
        local what, compile_with = table.unpack(way)
        local compiled, output = compile_with(1)
        if compiled or not output:find("too long for .* to jump over") then
            return fault(("it does not refuse %s that is one instruction too long"):format(what), output)
        end
        compiled, output = compile_with(0)
        if not compiled then
            return fault(("it refuses %s that loads"):format(what), output)
        end
    end
    return nil
end
