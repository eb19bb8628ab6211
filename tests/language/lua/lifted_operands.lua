do
	local draw = draw
	local next_id_result = next_id()
	local address_city = user
	if address_city ~= nil then address_city = address_city.address end
	if address_city ~= nil then address_city = address_city.city end
	if address_city == nil then address_city = "nowhere" end
	draw(next_id_result, address_city, compact and 1 or 2)
end
local names = {}
local _next = 1
local users = users
for _index = 1, #users do
	local user = users[_index]
	local role = user.role
	if role == "admin" or role == "owner" then
		names[_next] = user.name
		_next = _next + 1
	end
end
