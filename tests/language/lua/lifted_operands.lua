do
	local _operand = draw
	local _operand2 = next_id()
	local _value = user
	if _value ~= nil then
		_value = _value.address
	end
	if _value ~= nil then
		_value = _value.city
	end
	if _value == nil then
		_value = "nowhere"
	end
	local _value2
	if compact then
		_value2 = 1
	else
		_value2 = 2
	end
	_operand(_operand2, _value, _value2)
end
local names = {}
local _next = 1
local _list = users
for _index = 1, #_list do
	local user = _list[_index]
	local _wanted = user.role
	if "admin" == _wanted or "owner" == _wanted then
		names[_next] = user.name
		_next = _next + 1
	end
end
