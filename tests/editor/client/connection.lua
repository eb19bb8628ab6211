-- A language server as a child process, and the messages that it exchanges. The benchmark uses this too.
local json = require("cjson")
local uv = require("luv")

local PATIENCE_MILLISECONDS = 120000

local Connection = {}
Connection.__index = Connection

-- JSON's null is left out of objects, so that it reads as nil.
local function drop_nulls(value)
    for key, each in pairs(value) do
        if each == json.null and type(key) == "string" then
            value[key] = nil
        elseif type(each) == "table" then
            drop_nulls(each)
        end
    end
    return value
end

function Connection:take_bytes(bytes)
    self.pieces[#self.pieces + 1] = bytes
    self.missing = self.missing - #bytes
    if self.missing > 0 then
        return
    end
    local stream, start = table.concat(self.pieces), 1
    while true do
        local length, body = stream:match("^Content%-Length: (%d+)\r\n\r\n()", start)
        self.missing = length and body + tonumber(length) - 1 - #stream or 0
        if not length or self.missing > 0 then
            break
        end
        start = body + tonumber(length)
        self.bodies[#self.bodies + 1] = stream:sub(body, start - 1)
    end
    self.pieces = { stream:sub(start) }
end

-- `options` are those of luv's spawn, such as `cwd` and `env`.
function Connection.start(program, arguments, options)
    local self = setmetatable({ pieces = {}, missing = 0, bodies = {}, errors = "", last_id = 0 }, Connection)
    local output, errors = uv.new_pipe(), uv.new_pipe()
    self.input, self.open_streams = uv.new_pipe(), 2
    options = options or {}
    options.args, options.stdio = arguments, { self.input, output, errors }
    self.process, self.pid = assert(uv.spawn(program, options, function(status, signal)
        self.status = signal == 0 and status or "signal " .. signal
        self.process:close()
    end))
    for stream, take in pairs({ [output] = self.take_bytes, [errors] = self.take_errors }) do
        stream:read_start(function(_, bytes)
            if bytes then
                take(self, bytes)
            else
                self.open_streams = self.open_streams - 1
                stream:close()
            end
        end)
    end
    return self
end

function Connection:take_errors(bytes)
    self.errors = self.errors .. bytes
end

function Connection:has_ended()
    return self.status ~= nil and self.open_streams == 0
end

function Connection:wait_until(is_ready)
    local timer, is_late = uv.new_timer(), false
    uv.update_time()
    timer:start(PATIENCE_MILLISECONDS, 0, function()
        is_late = true
    end)
    while not is_ready() and not is_late and not self:has_ended() do
        uv.run("once")
    end
    timer:close()
    if not is_ready() then
        error(is_late and "the server does not answer" or ("the server ended: %s\n%s"):format(self.status, self.errors))
    end
end

function Connection:send_bytes(bytes)
    self.input:write(bytes)
end

function Connection.frame(body)
    body = type(body) == "string" and body or json.encode(body)
    return "Content-Length: " .. #body .. "\r\n\r\n" .. body
end

function Connection:notify(method, params)
    self:send_bytes(Connection.frame({ jsonrpc = "2.0", method = method, params = params }))
end

-- Returns the id, and does not wait.
function Connection:send_request(method, params)
    self.last_id = self.last_id + 1
    self:send_bytes(Connection.frame({ jsonrpc = "2.0", id = self.last_id, method = method, params = params }))
    return self.last_id
end

-- The next message as the server wrote it.
function Connection:next_body()
    self:wait_until(function()
        return self.bodies[1] ~= nil
    end)
    return table.remove(self.bodies, 1)
end

-- Reads on until a message passes the test. `on_message`, if set, sees each one.
function Connection:await(is_wanted)
    while true do
        local body = self:next_body()
        assert(utf8.len(body), "the server wrote what is not UTF-8")
        local message = drop_nulls(json.decode(body))
        if self.on_message then
            self.on_message(message)
        end
        if is_wanted(message) then
            return message
        end
    end
end

-- Returns the result, and the error if there is one.
function Connection:await_reply(id)
    local reply = self:await(function(message)
        return message.id == id and not message.method
    end)
    return reply.result, reply.error
end

function Connection:request(method, params)
    return self:await_reply(self:send_request(method, params))
end

-- Ends the input, and returns the exit status.
function Connection:await_exit()
    if not self.input:is_closing() then
        self.input:shutdown(function()
            self.input:close()
        end)
    end
    self:wait_until(function()
        return self:has_ended()
    end)
    -- luv crashes when Lua ends with a handle that is halfway closed.
    uv.run("nowait")
    assert(table.concat(self.pieces) == "", "the server wrote something that is not a message")
    return self.status
end

function Connection:stop()
    self:request("shutdown")
    self:notify("exit")
    local status = self:await_exit()
    assert(status == 0 and self.errors == "", ("the server ended with %s\n%s"):format(status, self.errors))
end

-- A write to a server that has ended must fail, and not end this process.
local broken_pipes = uv.new_signal()
broken_pipes:start("sigpipe", function() end)
broken_pipes:unref()

return Connection
