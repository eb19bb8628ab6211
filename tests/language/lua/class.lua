local Stack
local _class
local Container = Container
local _init = function(self, limit)
	if limit == nil then limit = 8 end
	self.limit = limit
	_class.__parent.__init(self)
	local __class = self.__class
	__class.created = __class.created + 1
end
local _base = {
	push = function(self, item)
		local items = self.items
		items[#items + 1] = item
	end
}
local _parent_base = Container.__base
for _key, _item in pairs(_parent_base) do
	if _base[_key] == nil and (type(_key) == "string" and _key:match("^__") and not (_key == "__index" and _item == _parent_base)) then
		_base[_key] = _item
	end
end
if _base.__index == nil then _base.__index = _base end
setmetatable(_base, _parent_base)
_class = setmetatable({__init = _init, __base = _base, __name = "Stack", __parent = Container}, {
	__index = function(_indexed, _key)
		local _member = rawget(_base, _key)
		if _member ~= nil then return _member end
		local _parent = rawget(_indexed, "__parent")
		if _parent then
			return _parent[_key]
		end
	end,
	__call = function(_callee, ...)
		-- Each nil only makes room for a field, so that the table need not grow.
		local _self = setmetatable({limit = nil}, _base)
		_callee.__init(_self, ...)
		return _self
	end
})
_base.__class = _class
local self = _class
_class.created = 0
if Container.__inherited then
	Container.__inherited(Container, _class)
end
Stack = _class
return _class
