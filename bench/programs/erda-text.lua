-- Writes lines such as "item12=345", and takes them apart again.
local function line(n)
  local key = "item" .. tostring(n % 1000)
  if n % 13 == 0 then return key .. "=" .. "none" end
  return string.format("%s=%d", key, n * 7)
end
local function find(text, mark)
  for at = 1, #text do
    if text:sub(at, at) == mark then return at end
  end
  return nil, "not-found"
end
local function score(text)
  local at, err = find(text, "=")
  if not at then return nil, err end
  local key = text:sub(1, at - 1)
  local amount = tonumber(text:sub(at + 1)) or 0
  return #text + (key == "item7" and 2 * amount or amount)
end
local sum = 0
for n = 300000, 1, -1 do sum = sum + assert(score(line(n))) end
print(string.format("(Good %d)", sum))
