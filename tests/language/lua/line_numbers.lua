local function total(items) -- 3
	local sum = 0 -- 4
	for _index = 1, #items do -- 5
		local item = items[_index] -- 5
		if item.price ~= nil then -- 6
			local price = item.price -- 9
			local count = item.count -- 9
			if count == nil then -- 9
				count = 1 -- 9
			end
			sum = sum + price * count -- 9
		end
	end
	return sum -- 10
end -- 10
return print("total: " .. tostring((total(basket)))) -- 12
