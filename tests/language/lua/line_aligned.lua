

local function total(items)
	local sum = 0
	for _index = 1, #items do local item = items[_index]
		if item.price == nil then goto _continue end


		local _operand = item.price local _value = item.count if _value == nil then _value = 1 end sum = sum + _operand * _value ::_continue:: end
	return sum end

return print("total: " .. tostring((total(basket))))
