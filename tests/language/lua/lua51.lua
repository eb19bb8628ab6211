local _bits = (function(error, getmetatable, rawget, tonumber, type) return (function(conjoin, floor, size)
	local operators = {}
	local function define(name, apply)
		local function handler(value)
			local metatable = getmetatable(value)
			return type(metatable) == "table" and rawget(metatable, "__" .. name)
		end
		operators[name] = function(a, b)
			if name == "bnot" then b = a end
			local x, y = tonumber(a), tonumber(b)
			if x and y then
				if x % 1 ~= 0 or y % 1 ~= 0 then error("number has no integer representation", 2) end
				return apply(x, y)
			end
			local method = handler(a) or handler(b)
			if method then return (method(a, b)) end
			if x then a = b end
			error("attempt to perform bitwise operation on a " .. type(a) .. " value", 2)
		end
	end
	local function signed(value, negative) return value % size - (negative and size or 0) end
	local function both(a, b) return conjoin(a % size, b % size) end
	local function shift(a, by)
		if by <= -32 or by >= 32 then return 0 end
		if by < 0 then return floor(a % size / 2 ^ -by) end
		return signed(a % size * 2 ^ by, a < 0)
	end
	define("band", function(a, b) return signed(both(a, b), a < 0 and b < 0) end)
	define("bor", function(a, b) return signed(a % size + b % size - both(a, b), a < 0 or b < 0) end)
	define("bxor", function(a, b) return signed(a % size + b % size - 2 * both(a, b), (a < 0) ~= (b < 0)) end)
	define("bnot", function(a) return signed(-1 - a, a >= 0) end)
	define("shl", shift)
	define("shr", function(a, by) return shift(a, -by) end)
	return operators
end)(function(a, b)
	local result, place = 0, 1
	while a > 0 and b > 0 do
		local x, y = a % 2, b % 2
		result, place, a, b = result + x * y * place, 2 * place, (a - x) / 2, (b - y) / 2
	end
	return result
end, math.floor, 4294967296) end)(error, getmetatable, rawget, tonumber, type)
local _check_closable = (function(error, getmetatable, rawget, type) return function(value, name)
	local metatable = getmetatable(value)
	if value and not (type(metatable) == "table" and rawget(metatable, "__close")) then
		error("variable '" .. name .. "' got a non-closable value", 2)
	end
end end)(error, getmetatable, rawget, type)
local _floor_divide = (function(error, getmetatable, math, rawget, select, tonumber, type) return function(a, b)
	if tonumber(a) and tonumber(b) then return math.floor(a / b) + 0 end
	for i = 1, 2 do
		local metatable = getmetatable((select(i, a, b)))
		local method = type(metatable) == "table" and rawget(metatable, "__idiv")
		if method then return (method(a, b)) end
	end
	if tonumber(a) then a = b end
	error("attempt to perform arithmetic on a " .. type(a) .. " value", 2)
end end)(error, getmetatable, math, rawget, select, tonumber, type)
local paths = paths
for _index = 1, #paths do
	local path = paths[_index]
	local file = open(path)
	_check_closable(file, "file")
	local _exit
	local _ok, _error = pcall(function()
		if _floor_divide(file.size, 1024) ~= 0 then
			if _bits.band(file.flags, 4) ~= 0 then
				_exit = 1
				return
			end
			print("✓ " .. tostring(path))
		end
	end)
	if file then
		getmetatable(file).__close(file, _error)
	end
	if not _ok then
		error(_error, 0)
	end
	if _exit == 1 then break end
end
