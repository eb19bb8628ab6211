local function total(items)
	local sum = 0
	for _index = 1, #items do
		local item = items[_index]
		if item.price ~= nil then
			local price = item.price
			local count = item.count
			if count == nil then count = 1 end
			sum = sum + price * count
		end
	end
	return sum
end
print("total: " .. tostring((total(basket))))
