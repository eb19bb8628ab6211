-- The protocol's positions in a text, worked out with none of the server's code. An offset counts from 0.
local positions = {}

local function units_of(character, encoding)
    return encoding == "utf-8" and #character or (encoding ~= "utf-32" and #character == 4) and 2 or 1
end

function positions.of_offset(text, offset, encoding)
    local before = text:sub(1, offset):gsub("\r\n?", "\n")
    local line, start = 0, 1
    for after in before:gmatch("\n()") do
        line, start = line + 1, after
    end
    local units = 0
    for character in before:sub(start):gmatch(utf8.charpattern) do
        units = units + units_of(character, encoding)
    end
    return { line = line, character = units }
end

function positions.to_offset(text, position, encoding)
    local start = 1
    for _ = 1, position.line do
        start = assert(text:find("[\r\n]", start), "a position lies past the last line")
        start = start + (text:sub(start, start + 1) == "\r\n" and 2 or 1)
    end
    local units = 0
    while units < position.character do
        local character = text:match("^" .. utf8.charpattern, start)
        assert(character and not character:find("[\r\n]"), "a position lies past the end of its line")
        start, units = start + #character, units + units_of(character, encoding)
    end
    assert(units == position.character, "a position lies inside a character")
    return start - 1
end

function positions.text_in(text, range, encoding)
    return text:sub(
        positions.to_offset(text, range.start, encoding) + 1,
        positions.to_offset(text, range["end"], encoding)
    )
end

function positions.apply_edits(text, edits, encoding)
    local sorted = {}
    for index, edit in ipairs(edits) do
        sorted[index] = {
            index = index,
            first = positions.to_offset(text, edit.range.start, encoding),
            last = positions.to_offset(text, edit.range["end"], encoding),
            text = edit.newText,
        }
    end
    table.sort(sorted, function(a, b)
        return a.first < b.first or (a.first == b.first and a.index < b.index)
    end)
    local pieces, done = {}, 0
    for _, edit in ipairs(sorted) do
        assert(done <= edit.first and edit.first <= edit.last, "edits overlap")
        pieces[#pieces + 1] = text:sub(done + 1, edit.first) .. edit.text
        done = edit.last
    end
    return table.concat(pieces) .. text:sub(done + 1)
end

return positions
