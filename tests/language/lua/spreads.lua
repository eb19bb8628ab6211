local _module = {}
local function copy(a)
	local _table = {}
	for _index = 1, #a do
		local _item = a[_index]
		if _item == nil then break end
		_table[_index] = _item
	end
	for _key, _item in pairs(a) do
		_table[_key] = _item
	end
	return _table
end
_module.copy = copy
local function join(a, b)
	local _list = {}
	for _index = 1, #a do
		_list[_index] = a[_index]
	end
	do
		local _length = #_list
		for _index = 1, #b do
			_list[_length + _index] = b[_index]
		end
	end
	return _list
end
_module.join = join
return _module
