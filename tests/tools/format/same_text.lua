-- Checks that the files named on standard input have, in two folders, the same comments and the same other
-- text but for white space. It reads them with a small scanner of its own. With a width other than 0, the
-- second may also have more braces, which wrapping puts around pairs.
--
-- Usage: lua5.4 same_text.lua FOLDER FOLDER WIDTH

local function read(path)
    local file <close> = assert(io.open(path, "rb"))
    return (file:read("a"):gsub("^\xEF\xBB\xBF", ""):gsub("\r\n?", "\n"))
end

-- Each skip function returns the position after what starts at `at`.

local function skip_long_bracket(text, at)
    local level = text:match("^%[(=*)%[", at)
    return level and select(2, text:find("]" .. level .. "]", at, true)) + 1
end

local function skip_string(text, at)
    local quote = text:sub(at, at)
    at = at + 1
    while at <= #text and text:sub(at, at) ~= quote do
        at = quote == '"' and text:match("^#%b{}()", at) or at + (text:sub(at, at) == "\\" and 2 or 1)
    end
    return at + 1
end

local function width(indentation)
    return #indentation:gsub("\t", "    ")
end

-- A YAML string goes on while lines are as deep as its first.
local function skip_text_block(text, at)
    local own = text:sub(1, at):match(".*\n([ \t]*)") or ""
    local first = text:match("^|[ \t]*\n%s-([ \t]*)%S", at)
    if not first or width(first) <= width(own) then
        return nil
    end
    for line_break, indentation in text:gmatch("()\n([ \t]*)%S", at) do
        if width(indentation) < width(first) then
            return line_break
        end
    end
    return #text + 1
end

local function list_comments(text, is_yue)
    local comments = {}
    local at = 1
    while at <= #text do
        if text:find("^%-%-", at) then
            local after = skip_long_bracket(text, at + 2) or text:find("\n", at, true) or #text + 1
            comments[#comments + 1] = text:sub(at, after - 1):gsub("[ \t]+$", ""):gsub("\n[ \t]+", "\n")
            at = after
        elseif text:find("^[\"']", at) then
            at = skip_string(text, at)
        else
            at = skip_long_bracket(text, at) or is_yue and text:find("^|[ \t]*\n", at) and skip_text_block(text, at)
                or text:find("[-\"'[|]", at + 1) or #text + 1
        end
    end
    return comments
end

local function has_only_more_braces(original, formatted)
    local at = 1
    for index = 1, #formatted do
        if formatted:byte(index) == original:byte(at) then
            at = at + 1
        elseif not formatted:find("^[{}]", index) then
            return false
        end
    end
    return at > #original
end

local file_count, comment_count = 0, 0
for name in io.lines() do
    local is_yue = name:find("%.yue$")
    local blanks = is_yue and "%s" or "[%s;]"
    local original, formatted = read(arg[1] .. "/" .. name), read(arg[2] .. "/" .. name)
    local comments = list_comments(original, is_yue)
    local before, after = original:gsub(blanks, ""), formatted:gsub(blanks, "")
    assert(before == after or arg[3] ~= "0" and has_only_more_braces(before, after),
        name .. ": more than white space differs")
    assert(table.concat(comments, "\0") == table.concat(list_comments(formatted, is_yue), "\0"),
        name .. ": the comments differ")
    file_count, comment_count = file_count + 1, comment_count + #comments
end
assert(file_count > 0, "there are no files")
print(("%d files and %d comments are the same"):format(file_count, comment_count))
