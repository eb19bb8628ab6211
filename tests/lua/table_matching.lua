local _slice = function(list, from, to)
	if to - from < 4096 then return {table.unpack(list, from, to)} end
	return table.move(list, from, to, 1, {})
end
local _subject = event
local _kind = type(_subject)
local _is_table = _kind == "table" or _kind == "userdata"
if _is_table and "move" == _subject.kind then
	local _part = _subject.to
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
	local first, rest = _subject[1], _slice(_subject, 2, #_subject)
	if first ~= nil then
		return queue(first, rest)
	end
end
return ignore(event)
