-- `moonc -l`: reads lint_config, chooses the findings to report, and words them as MoonScript does.

---@class LintOptions The lists have commas between their names.
---@field format? string
---@field stages string
---@field skipped_stages string
---@field allowed_globals string

local STAGES = { global_access = true, unused = true, constant_assign = true, import_overwrite = true }
local STAGE_NAMES = "global_access, unused, constant_assign or import_overwrite"
local WORDING = { global_access = "accessing global `%s`", unused = "assigned but unused `%s`" }

---@param list string
---@return table<string, true>
local function set_of(list)
    local set = {}
    for name in list:gmatch "[^,%s]+" do
        set[name] = true
    end
    return set
end

---@return table<string, string[]>? whitelists the globals to allow, by a pattern of file names
---@return string? problem
local function read_config()
    local loaded, config = pcall(require, "lint_config")
    if not loaded and tostring(config):find "^module 'lint_config' not found" then
        return {}
    elseif not loaded then
        return nil, "cannot load lint_config: " .. tostring(config)
    end
    local whitelists = type(config) == "table" and config.whitelist_globals or {}
    local is_valid = type(whitelists) == "table"
    for pattern, names in pairs(is_valid and whitelists or {}) do
        is_valid = is_valid and type(pattern) == "string" and type(names) == "table"
    end
    if not is_valid then
        return nil, "in lint_config, whitelist_globals must map patterns of file names to lists of globals"
    end
    return whitelists
end

---@param whitelists table<string, string[]>
---@param path string
---@param allowed table<string, true> gains the globals of each pattern that matches
local function allow_whitelisted(whitelists, path, allowed)
    for pattern, names in pairs(whitelists) do
        local is_pattern, matches = pcall(string.find, path, pattern)
        if not is_pattern then
            error(("in lint_config, '%s' is not a Lua pattern"):format(pattern), 0)
        end
        for _, name in ipairs(matches and names or {}) do
            allowed[name] = true
        end
    end
end

---@param finding Finding
---@return string
local function message_of(finding)
    return WORDING[finding.stage]:format(table.concat(finding.names, "`, `"))
end

---@type table<string, fun(path: string, list: Finding[], lines: string[]): string>
local FORMATS = {}

function FORMATS.default(path, list, lines)
    local pieces = { path .. "\n\n" }
    for _, finding in ipairs(list) do
        local heading = ("line %d: %s"):format(finding.line, message_of(finding))
        pieces[#pieces + 1] = heading .. "\n" .. ("="):rep(#heading) .. "\n> " .. (lines[finding.line] or "") .. "\n\n"
    end
    return table.concat(pieces)
end

function FORMATS.compact(path, list)
    local pieces = {}
    for index, finding in ipairs(list) do
        local position = ("%s:%d:%d"):format(path, finding.line, finding.column)
        pieces[index] = ("%s: %s [%s]\n"):format(position, message_of(finding), finding.stage)
    end
    return table.concat(pieces)
end

---@param findings table the module findings.lua
---@param options LintOptions
---@return table<string, true>? stages
---@return string? problem with stages, it is only a note
local function choose_stages(findings, options)
    local named, skipped = set_of(options.stages), set_of(options.skipped_stages)
    if next(named) and next(skipped) then
        return nil, "--lint-stage can not be used with --exclude-lint-stage"
    end
    for name in pairs(next(named) and named or skipped) do
        if not STAGES[name] then
            return nil, ("unknown lint stage '%s': use %s"):format(name, STAGE_NAMES)
        end
    end
    local stages, note = {}, nil
    for name in pairs(next(named) and named or STAGES) do
        stages[name] = not skipped[name] or nil
        if named[name] and findings.missing_stages[name] then
            note = "Moonlatte does not check the stages constant_assign and import_overwrite"
        end
    end
    return stages, note
end

---Makes the function that gives a file's report, which is empty if the file is clean.
---@param findings table the module findings.lua
---@param options LintOptions
---@return (fun(path: string, source: string, diagnostics: Diagnostic[]): string)? reporter
---@return string? problem with a reporter, it is only a note
return function(findings, options)
    local format = FORMATS[options.format or "default"]
    if not format then
        return nil, ("unknown lint format '%s': use default or compact"):format(options.format)
    end
    local stages, note = choose_stages(findings, options)
    if not stages then
        return nil, note
    end
    local whitelists, problem = read_config()
    if not whitelists then
        return nil, problem
    end
    return function(path, source, diagnostics)
        local allowed = set_of(findings.standard_globals .. "," .. options.allowed_globals)
        allow_whitelisted(whitelists, path, allowed)
        local lines, reported = {}, {}
        for line in (source .. "\n"):gmatch "(.-)\r?\n" do
            lines[#lines + 1] = line
        end
        for _, finding in ipairs(findings.convert(diagnostics, lines)) do
            if stages[finding.stage] and not (finding.stage == "global_access" and allowed[finding.names[1]]) then
                reported[#reported + 1] = finding
            end
        end
        return #reported > 0 and format(path, reported, lines) or ""
    end, note
end
