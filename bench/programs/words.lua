-- Builds lines of words and numbers, splits them, scores each word, and joins their abbreviations.
local function pick(seed)
  local start = seed % 17
  return ("thequickbrownfoxjumpsoverit"):sub(start + 1, start + 3 + seed % 7)
end

local function sentence(seed, count)
  local line = ""
  for _ = 1, count do
    line = line .. pick(seed) .. " " .. seed % 1000 .. " "
    seed = (seed * 75 + 74) % 65537
  end
  return line .. pick(seed)
end

local function split(line)
  local words = {}
  for word in line:gmatch("[^ ]+") do words[#words + 1] = word end
  return words
end

local function score(word)
  local n = tonumber(word)
  if n then return n end
  local vowels = 0
  for i = 1, #word do
    local c = word:sub(i, i)
    if c == "a" or c == "e" or c == "i" or c == "o" or c == "u" then vowels = vowels + 1 end
  end
  return #word * vowels
end

local total = 0
for n = 20000, 1, -1 do
  local words, short = split(sentence(n, 12)), {}
  for i, word in ipairs(words) do short[i] = word:sub(1, 3) .. "." end
  for _, word in ipairs(words) do total = total + score(word) end
  total = total + #table.concat(short, "-")
end
print(string.format("%d", total))
