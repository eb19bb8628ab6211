local insert, concat, sort
do
	local tables_module = require("shop.tables")
	insert = tables_module.insert
	concat = tables_module.concat
	sort = tables_module.sort
end
local name, size, price, stock
do
	local first_vararg = ...
	name = first_vararg.name
	size = first_vararg.size
	price = first_vararg.price
	stock = first_vararg.stock
end
local basket = Basket()
do
	basket.width = 2
	basket.height = 2
	local add = basket.add
	local Item_result = Item(name)
	Item_result.label = name:sub(1, 3):upper()
	add(basket, Item_result)
end
local skipped = {"tea", "jam"}
for _index = 1, #skipped do
	local word = skipped[_index]
	print(word .. "!")
end
for _index = 1, #stock do
	local item = stock[_index]
	local name = item.name
	if not (name == "tea" or name == "jam") then
		if item.is_free then
			print(item)
		elseif item.on_sale then
			item:discount()
		end
	end
end
local queue = {}
if size then
	queue = stock
end
do
	local _position = #queue + 1
	local tags_value = {}
	for _index = 1, #name do
		local tag = name[_index]
		tags_value[_index] = tag
	end
	queue[_position] = {price = price, tags = tags_value}
end
do
	local _subject = {size, price}
	if _subject[1] == 0 then
		local cost = _subject[2]
		if cost ~= nil then
			print(cost > 0 and "dear" or "free")
		end
	end
end
do
	local events = events
	for _index = 1, #events do
		local event = events[_index]
		local _type = type(event)
		if _type == "table" or _type == "userdata" then
			local _tag = event.kind
			if _tag == "move" then
				local x, y = event.x, event.y
				if x ~= nil and y ~= nil then
					move(x, y)
				end
			elseif _tag == "say" then
				local text = event.text
				if text ~= nil then
					print(text)
				end
			elseif _tag == "quit" then
				break
			end
		end
	end
end
return basket
