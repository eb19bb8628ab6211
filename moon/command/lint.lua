-- `moonc -l`: reads lint_config, chooses the findings to report, and words them as MoonScript does.

---@class LintOptions The lists have commas between their names.
---@field format? string
---@field stages string
---@field skipped_stages string
---@field allowed_globals string

---@class Diagnostic
---@field rule? string
---@field variable? string
---@field line integer
---@field column integer

---@class Finding
---@field stage string
---@field names string[]
---@field line integer
---@field column integer

-- The library has more rules than these, which would fail a project that passes MoonScript's own check.
local STAGE_OF_RULE = {
    ["unknown-global"] = "global_access",
    ["unused-variable"] = "unused",
    ["assigned-import"] = "constant_assign",
    ["overwriting-import"] = "import_overwrite",
}
local WORDING_OF_STAGE = {
    global_access = "accessing global `%s`",
    unused = "assigned but unused `%s`",
    constant_assign = "assigning to constant `%s`",
    import_overwrite = "import overwrites existing binding `%s`",
}
local STAGE_NAMES = "global_access, unused, constant_assign or import_overwrite"

-- The library knows the globals of one Lua, and MoonScript accepts those of several.
local OLDER_GLOBALS = "bit32,getfenv,loadstring,module,setfenv,unpack"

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
    return WORDING_OF_STAGE[finding.stage]:format(table.concat(finding.names, "`, `"))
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

---@param options LintOptions
---@return table<string, true>? stages
---@return string? problem
local function choose_stages(options)
    local named, skipped = set_of(options.stages), set_of(options.skipped_stages)
    if next(named) and next(skipped) then
        return nil, "--lint-stage can not be used with --exclude-lint-stage"
    end
    for name in pairs(next(named) and named or skipped) do
        if not WORDING_OF_STAGE[name] then
            return nil, ("unknown lint stage '%s': use %s"):format(name, STAGE_NAMES)
        end
    end
    local stages = {}
    for name in pairs(next(named) and named or WORDING_OF_STAGE) do
        stages[name] = not skipped[name] or nil
    end
    return stages
end

---The unused variables of one line make one finding.
---@param diagnostics Diagnostic[] in source order
---@param stages table<string, true>
---@param allowed_globals table<string, true>
---@return Finding[]
local function choose_findings(diagnostics, stages, allowed_globals)
    local list, unused_on_line = {}, {}
    for _, diagnostic in ipairs(diagnostics) do
        local stage, name, line = STAGE_OF_RULE[diagnostic.rule], diagnostic.variable, diagnostic.line
        if stage == "unused" and unused_on_line[line] then
            table.insert(unused_on_line[line].names, name)
        elseif stages[stage] and not (stage == "global_access" and allowed_globals[name]) then
            list[#list + 1] = { stage = stage, names = { name }, line = line, column = diagnostic.column }
            unused_on_line[line] = stage == "unused" and list[#list] or unused_on_line[line]
        end
    end
    return list
end

---Makes the function that gives a file's report, which is empty if the file is clean.
---@param options LintOptions
---@return (fun(path: string, source: string, diagnostics: Diagnostic[]): string)? reporter
---@return string? problem
return function(options)
    local format = FORMATS[options.format or "default"]
    if not format then
        return nil, ("unknown lint format '%s': use default or compact"):format(options.format)
    end
    local stages, problem = choose_stages(options)
    if not stages then
        return nil, problem
    end
    local whitelists, config_problem = read_config()
    if not whitelists then
        return nil, config_problem
    end
    return function(path, source, diagnostics)
        local allowed = set_of(OLDER_GLOBALS .. "," .. options.allowed_globals)
        allow_whitelisted(whitelists, path, allowed)
        local lines = {}
        for line in (source .. "\n"):gmatch "(.-)\r?\n" do
            lines[#lines + 1] = line
        end
        local findings = choose_findings(diagnostics, stages, allowed)
        return #findings > 0 and format(path, findings, lines) or ""
    end
end
