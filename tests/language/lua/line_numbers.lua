local function total(items) -- 3
	local sum = 0 -- 4
	for _index = 1, #items do -- 5
		local item = items[_index] -- 5
		if item.price == nil then -- 6
			goto _continue -- 6
		end
		local _operand = item.price -- 9
		local _value = item.count -- 9
		if _value == nil then -- 9
			_value = 1 -- 9
		end
		sum = sum + _operand * _value -- 9
		::_continue:: -- 6
	end
	return sum -- 10
end -- 10
return print("total: " .. tostring((total(basket)))) -- 12
