local Stack
local _class
local _parent = Container
local _init = function(self, limit)
	if limit == nil then
		limit = 8
	end
	self.limit = limit
	_class.__parent.__init(self)
	local _object = self.__class
	_object.created = _object.created + 1
end
local _base = {
	push = function(self, item)
		local _operand = self.items
		_operand[#_operand + 1] = item
	end
}
local _parent_base = _parent.__base
for _key, _item in pairs(_parent_base) do
	if _base[_key] == nil and (type(_key) == "string" and _key:match("^__") and not (_key == "__index" and _item == _parent_base)) then
		_base[_key] = _item
	end
end
if _base.__index == nil then
	_base.__index = _base
end
setmetatable(_base, _parent_base)
_class = setmetatable({__init = _init, __base = _base, __name = "Stack", __parent = _parent}, {
	__index = function(_indexed, _key)
		local _value = rawget(_base, _key)
		if _value ~= nil then
			return _value
		end
		local _parent2 = rawget(_indexed, "__parent")
		if _parent2 then
			return _parent2[_key]
		end
	end,
	__call = function(_callee, ...)
		local _self = setmetatable({limit = nil}, _base)
		_callee.__init(_self, ...)
		return _self
	end
})
_base.__class = _class
local self = _class
_class.created = 0
if _parent.__inherited then
	_parent.__inherited(_parent, _class)
end
Stack = _class
return _class
