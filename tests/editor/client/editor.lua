-- An editor for the tests: a folder of files, and a server for it. A place is some of a file's text, with ‸ at the
-- cursor.
local Connection = require("connection")
local positions = require("positions")
local uv = require("luv")

local CURSOR = "‸"

-- `root_uri` stands before the absolute path of a file, and on Windows has a drive.
local Editor = { running = {}, root_uri = os.getenv("MOONLATTE_ROOT_URI") or "file://" }
Editor.__index = Editor

function Editor.read_file(path)
    local file <close> = assert(io.open(path, "rb"))
    return file:read("a")
end

function Editor:uri(name)
    local escaped = (self.folder .. "/" .. name):gsub("[^%w/._-]", function(byte)
        return ("%%%02X"):format(byte:byte())
    end)
    return name:find("^untitled:") and name or self.root_uri .. escaped
end

local function unescape(uri)
    return (uri:gsub("%%(%x%x)", function(digits)
        return string.char(tonumber(digits, 16))
    end))
end

function Editor:name_of(uri)
    return uri:find("^untitled:") and uri or unescape(uri):sub(#(unescape(self.root_uri) .. self.folder) + 2)
end

-- Changes the disk, and tells the server nothing.
function Editor:write(name, text)
    for slash in name:gmatch("()/") do
        uv.fs_mkdir(self.folder .. "/" .. name:sub(1, slash), tonumber("755", 8))
    end
    local file <close> = assert(io.open(self.folder .. "/" .. name, "wb"))
    file:write(text)
end

function Editor:text(name)
    return self.texts[name] or Editor.read_file(self.folder .. "/" .. name)
end

-- `setup` may have `files` by name; the `command`, its `arguments` and its `environment`; the editor's `capabilities`
-- and `settings`; `root`, a folder inside the test's, or false for none; and its own `root_uri`.
function Editor.start(setup)
    local self = setmetatable({ texts = {}, versions = {}, published = {}, root_uri = setup.root_uri }, Editor)
    self.folder = assert(uv.fs_realpath(assert(uv.fs_mkdtemp(Editor.scratch .. "/XXXXXX"))))
    for name, text in pairs(setup.files or {}) do
        self:write(name, text)
    end
    local program = Editor.commands .. "/" .. (setup.command or "yue")
    local arguments = { "--lsp", table.unpack(setup.arguments or {}) }
    self.connection = Connection.start(program, arguments, { env = setup.environment })
    self.connection.on_message = function(message)
        if message.method == "textDocument/publishDiagnostics" then
            self.published[self:name_of(message.params.uri)] = message.params
        end
    end
    local settings = setup.settings or {}
    -- A lua-language-server that happens to be installed must not change the answers.
    settings.luaLanguageServer = settings.luaLanguageServer or false
    self.capabilities = self.connection:request("initialize", {
        rootUri = setup.root ~= false and self:uri(setup.root or "") or nil,
        capabilities = setup.capabilities or {},
        initializationOptions = settings,
    }).capabilities
    self.encoding = self.capabilities.positionEncoding
    self.connection:notify("initialized", {})
    Editor.running[#Editor.running + 1] = self.connection
    return self
end

function Editor:open(name, text, language)
    self.texts[name] = text or self:text(name)
    self.versions[name] = (self.versions[name] or 0) + 1
    self.connection:notify("textDocument/didOpen", {
        textDocument = {
            uri = self:uri(name),
            languageId = language or "",
            version = self.versions[name],
            text = self.texts[name],
        },
    })
end

-- Opens the file if need be. `change` is what the server is told; it is the whole text by default.
function Editor:set(name, text, change)
    if not self.texts[name] then
        return self:open(name, text)
    end
    self.texts[name], self.versions[name] = text, self.versions[name] + 1
    self.connection:notify("textDocument/didChange", {
        textDocument = { uri = self:uri(name), version = self.versions[name] },
        contentChanges = { change or { text = text } },
    })
end

function Editor:close(name)
    self.texts[name] = nil
    self.connection:notify("textDocument/didClose", { textDocument = { uri = self:uri(name) } })
end

function Editor:position(name, place)
    local cursor = assert(place:find(CURSOR, 1, true), "a place needs a cursor")
    local text = self:text(name)
    local start = assert(text:find(place:gsub(CURSOR, ""), 1, true), "no such place: " .. place)
    return positions.of_offset(text, start + cursor - 2, self.encoding)
end

-- Sets a file to a text that has the cursor in it, and returns that place.
function Editor:type(name, text)
    self:set(name, (text:gsub(CURSOR, "")))
    return name, text
end

-- The method may lack its "textDocument/". The place and further parameters may be nil.
function Editor:ask(method, name, place, params)
    if not self.texts[name] then
        self:open(name)
    end
    params = params or {}
    params.textDocument, params.position = { uri = self:uri(name) }, place and self:position(name, place)
    return self.connection:request(method:find("^moonlatte/") and method or "textDocument/" .. method, params)
end

-- "NAME:LINE:TEXT", with lines from 1.
function Editor:show(location)
    local name = self:name_of(location.uri)
    local text = positions.text_in(self:text(name), location.range, self.encoding)
    return ("%s:%d:%s"):format(name, location.range.start.line + 1, text)
end

function Editor:show_all(locations)
    local shown = {}
    for index, location in ipairs(locations or {}) do
        shown[index] = self:show(location)
    end
    table.sort(shown)
    return table.concat(shown, " ")
end

-- The diagnostics of a file's present text, once the server has dealt with all that it has been sent.
function Editor:diagnostics(name)
    if not self.texts[name] then
        self:open(name)
    end
    self.connection:request("test/ping")
    while not self.published[name] or self.published[name].version ~= self.versions[name] do
        self.connection:await(function()
            return true
        end)
    end
    return self.published[name].diagnostics
end

-- The same as "LINE:TEXT:RULE", where an error's rule is "error" and a note's "note".
function Editor:findings(name)
    local shown = {}
    for index, each in ipairs(self:diagnostics(name)) do
        local place = self:show({ uri = self:uri(name), range = each.range }):sub(#name + 2)
        shown[index] = place .. ":" .. (each.code or each.severity == 1 and "error" or "note")
    end
    return table.concat(shown, " ")
end

function Editor:apply(workspace_edit)
    for uri, edits in pairs(workspace_edit.changes) do
        local name = self:name_of(uri)
        self:set(name, positions.apply_edits(self:text(name), edits, self.encoding))
    end
end

-- Each semantic token's `range`, and its `kind` as "type.modifier.modifier".
function Editor:tokens(name)
    local legend = self.capabilities.semanticTokensProvider.legend
    local data, tokens, line, character = self:ask("semanticTokens/full", name).data, {}, 0, 0
    for at = 1, #data, 5 do
        line, character = line + data[at], (data[at] == 0 and character or 0) + data[at + 1]
        local kind = legend.tokenTypes[data[at + 3] + 1]
        for bit, modifier in ipairs(legend.tokenModifiers) do
            kind = kind .. (data[at + 4] >> (bit - 1) & 1 == 1 and "." .. modifier or "")
        end
        local range = { start = { line = line, character = character } }
        range["end"] = { line = line, character = character + data[at + 2] }
        tokens[#tokens + 1] = { range = range, kind = kind }
    end
    return tokens
end

-- The set of labels.
function Editor:completions(name, place)
    local labels = {}
    for _, item in ipairs(self:ask("completion", name, place).items) do
        labels[item.label] = item
    end
    return labels
end

return Editor
