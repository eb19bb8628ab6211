-- The corpus's vocabulary: names, sentences and strings drawn from Lua's seeded generator.
-- Compound names make thousands of distinct ones, as a real project has, so interning is really exercised.

local words = {}

---@param text string
---@return string[]
local function split(text)
    local list = {}
    for word in text:gmatch("%S+") do
        list[#list + 1] = word
    end
    return list
end

local NOUNS = split([[
    account actor address anchor asset batch body border bucket buffer button cache camera cell channel client
    colour column config cursor delay depth device edge entity entry event field filter folder font frame graph
    group handle header height image invoice item label layer level limit link margin message mode node offset
    option order owner packet page panel parent path payload peer player point price query queue range record
    region reply request route rule scene schema score session shape signal size slot socket sound source speed
    sprite state status stream style task texture tile timer title token total track user value vector volume
    weight widget width window
]])
local VERBS = split([[
    add apply attach build cancel check clear collect compute copy create decode draw emit encode fetch find
    flush format get handle hide load lock merge move notify open parse prepare push read refresh register remove
    render reset resize resolve save scan schedule send set show sort split start stop sync update validate write
]])
local ADJECTIVES = split([[
    active base best cached current dirty empty extra first hidden initial inner last left max min missing
    next old outer pending previous raw ready remote right saved selected shared stale top unique valid visible
]])
local LINKS = split("after and before but for from if of once or since so unless until when while with without")

---@generic T
---@param list T[]
---@return T
function words.pick(list)
    return list[math.random(#list)]
end

---@param probability number
---@return boolean
function words.chance(probability)
    return math.random() < probability
end

---Calls `make` between `least` and `most` times, and joins the results.
---@param least integer
---@param most integer
---@param make fun(): string
---@param separator string? a comma unless given
---@return string
function words.several(least, most, make, separator)
    local parts = {}
    for index = 1, math.random(least, most) do
        parts[index] = make()
    end
    return table.concat(parts, separator or ", ")
end

local pick, chance = words.pick, words.chance

---@param word string
---@return string
local function capitalise(word)
    return (word:gsub("^%l", string.upper))
end

---@return string
function words.noun()
    return pick(NOUNS)
end

---@return string
function words.variable()
    return chance(0.6) and pick(NOUNS) or pick(chance(0.5) and ADJECTIVES or NOUNS) .. "_" .. pick(NOUNS)
end

---@return string
function words.action()
    return chance(0.4) and pick(VERBS) or pick(VERBS) .. "_" .. pick(NOUNS)
end

---@return string
function words.class()
    return capitalise(pick(NOUNS)) .. (chance(0.7) and capitalise(pick(NOUNS)) or "")
end

---@return string
function words.constant()
    return (pick(ADJECTIVES) .. "_" .. pick(NOUNS)):upper()
end

---@return string
function words.path()
    return words.several(2, 3, words.noun, ".")
end

---@return string
function words.phrase()
    return ("%s the %s %s"):format(pick(VERBS), pick(ADJECTIVES), pick(NOUNS))
end

---@return string
function words.sentence()
    return capitalise(words.several(1, 2, words.phrase, " " .. pick(LINKS) .. " we ")) .. "."
end

return words
