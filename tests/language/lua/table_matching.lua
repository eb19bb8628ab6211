local event_1 = event
local _kind = type(event_1)
local _is_table = _kind == "table" or _kind == "userdata"
if _is_table and "move" == event_1.kind then
	local _part = event_1.to
	do
		local _kind2 = type(_part)
		if not (_kind2 == "table" or _kind2 == "userdata") then
			_part = nil
		end
	end
	local x, y = _part and _part.x, _part and _part.y
	if x ~= nil and y ~= nil then
		return move(x, y)
	end
end
if _is_table then
	local event_item = event_1[1]
	local _slice = {}
	do
		local _next = 1
		for _index = 2, #event_1 do
			_slice[_next] = event_1[_index]
			_next = _next + 1
		end
	end
	local first, rest = event_item, _slice
	if first ~= nil then
		return queue(first, rest)
	end
end
return ignore(event)
