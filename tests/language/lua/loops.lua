local _module = {}
local function squares(count)
	local _list = {}
	for i = 1, count do
		_list[i] = i * i
	end
	return _list
end
_module.squares = squares
local function report(words, skipped)
	for _index = 1, #words do
		local word = words[_index]
		for _index2 = 1, #skipped do
			if skipped[_index2] == word then goto _continue end
		end
		print(tostring(#word) .. (#word == 1 and " letter" or " letters"))
		::_continue::
	end
	return nil
end
_module.report = report
return _module
