local _pack = (function(select) return function(...) return {n = select("#", ...), ...} end end)(select)
local _unpack = table and table.unpack or unpack
local function load(path)
	local file = open(path)
	do
		local _exit, _results
		local _ok, _error = pcall(function()
			local _exit2, _results2
			local _ok, _error = pcall(function()
				_exit2, _results2 = 1, _pack(parse(file:read()))
				return
			end)
			if not _ok then
				local self = _error or "Runtime Error"
				log("cannot load " .. tostring(path) .. ": " .. tostring(self))
			end
			if _exit2 == 1 then
				_exit, _results = 1, _pack(_unpack(_results2, 1, _results2.n))
				return
			end
		end)
		file:close()
		if not _ok then
			error(_error, 0)
		end
		if _exit == 1 then
			return _unpack(_results, 1, _results.n)
		end
	end
	return defaults
end
