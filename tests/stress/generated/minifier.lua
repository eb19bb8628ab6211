-- The property of `llua --minify`: its output has the IR of its input, and minifying that again changes nothing.

local function first_difference(expected, actual)
    local next_line = actual:gmatch("[^\n]*")
    for line in expected:gmatch("[^\n]*") do
        local other = next_line()
        if other ~= line then
            return "\nexpected: " .. line .. "\n     got: " .. tostring(other)
        end
    end
    return ""
end

-- Returns a fault as toolchain:check does, or nil.
return function(toolchain, source)
    local minified = toolchain.folder .. "/minified.llua"
    local outputs = {}
    for index, step in ipairs({
        { "--dump-ir", source }, { "--minify", source }, { "--dump-ir", minified }, { "--minify", minified },
    }) do
        local succeeded, output = toolchain.execute(
            toolchain.quote(toolchain.llua) .. " " .. step[1] .. " " .. toolchain.quote(step[2]))
        if not succeeded then
            return { kind = "step " .. index, message = table.concat(step, " ") .. " failed\n" .. output }
        end
        outputs[index] = output
        if index == 2 then
            toolchain.save(minified, output)
        end
    end
    if outputs[1] ~= outputs[3] then
        return { kind = "IR", message = "the minified IR differs" .. first_difference(outputs[1], outputs[3]) }
    elseif outputs[2] ~= outputs[4] then
        return { kind = "again", message = "minifying again differs" .. first_difference(outputs[2], outputs[4]) }
    end
    return nil
end
