-- Sends numbered telegrams in Morse code and decodes them again; one with an unknown sign is rejected.
local alphabet = {
  { "e", "." }, { "t", "-" }, { "a", ".-" }, { "o", "---" }, { "i", ".." }, { "n", "-." }, { "s", "..." },
  { "r", ".-." }, { "h", "...." }, { "m", "--" }, { "p", ".--." }, { " ", "/" }, { "0", "-----" },
  { "1", ".----" }, { "2", "..---" }, { "3", "...--" }, { "4", "....-" }, { "5", "....." }, { "6", "-...." },
  { "7", "--..." }, { "8", "---.." },
}

local forth, back
for i = #alphabet, 1, -1 do
  local pair = alphabet[i]
  forth = { head = pair, tail = forth }
  back = { head = { pair[2], pair[1] }, tail = back }
end

local function assoc(key, list)
  while list do
    if list.head[1] == key then return list.head[2] end
    list = list.tail
  end
  error({ unknown = key })
end

local function translate(signs, list)
  local result = {}
  for sign in signs do result[#result + 1] = assoc(sign, list) end
  return result
end

local function charge(message)
  local morse = table.concat(translate(message:gmatch("."), forth), " ")
  local heard = table.concat(translate(morse:gmatch("[^ ]+"), back))
  return heard == message and #morse or 0
end

local bill = 0
for n = 28000, 1, -1 do
  local ok, cost = pcall(charge, "meet the train at station " .. n .. " stop")
  bill = bill + (ok and cost or 1)
end
print(string.format("%d", bill))
