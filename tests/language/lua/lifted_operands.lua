do
	local draw = draw
	local next_id_result = next_id()
	local address_city = user
	if address_city ~= nil then
		address_city = address_city.address
	end
	if address_city ~= nil then
		address_city = address_city.city
	end
	if address_city == nil then
		address_city = "nowhere"
	end
	local if_result
	if compact then
		if_result = 1
	else
		if_result = 2
	end
	draw(next_id_result, address_city, if_result)
end
local names = {}
local _next = 1
local users = users
for _index = 1, #users do
	local user = users[_index]
	local role = user.role
	if "admin" == role or "owner" == role then
		names[_next] = user.name
		_next = _next + 1
	end
end
