local event_1 = event
local _type = type(event_1)
if _type == "table" or _type == "userdata" then
	if event_1.kind == "move" then
		local to = event_1.to
		local _part_type = type(to)
		if _part_type == "table" or _part_type == "userdata" then
			local x, y = to.x, to.y
			if x ~= nil and y ~= nil then
				return move(x, y)
			end
		end
	end
	local event_item = event_1[1]
	local _slice = {}
	for _index = 2, #event_1 do
		_slice[_index - 1] = event_1[_index]
	end
	local first, rest = event_item, _slice
	if first ~= nil then
		return queue(first, rest)
	end
end
return ignore(event)
