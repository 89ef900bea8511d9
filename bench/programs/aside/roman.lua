-- Writes Roman numerals and reads them back; some are out of range, and some have a stray letter.
local function list(x, ...) return x and { x, list(...) } end
local function numeral(text, worth) return { text = text, worth = worth } end
local numerals = list(numeral("M", 1000), numeral("CM", 900), numeral("D", 500), numeral("CD", 400), numeral("C", 100),
  numeral("XC", 90), numeral("L", 50), numeral("XL", 40), numeral("X", 10),
  numeral("IX", 9), numeral("V", 5), numeral("IV", 4), numeral("I", 1))
local function spell(n, choices)
  if n == 0 then return "" end
  local first = choices[1]
  if n >= first.worth then return first.text .. spell(n - first.worth, choices) end
  return spell(n, choices[2])
end
local function to_roman(n)
  if n < 1 or n > 3999 then return nil, "out-of-range" end
  return spell(n, numerals)
end
local function starts_with(text, prefix) return #text >= #prefix and text:sub(1, #prefix) == prefix end
local function from_roman(text, choices)
  if text == "" then return 0 end
  if not choices then return nil, "not-a-numeral" end
  local first = choices[1]
  if not starts_with(text, first.text) then return from_roman(text, choices[2]) end
  local rest, err = from_roman(text:sub(#first.text + 1), choices)
  if not rest then return nil, err end
  return first.worth + rest
end
local function round_trip(n)
  local text = to_roman(n % 4200)
  if not text then return 1 end
  if n % 19 == 0 then text = text .. "Q" end
  local value = from_roman(text, numerals)
  return value and value + #text or 2
end
local sum = 0
for n = 90000, 1, -1 do sum = sum + round_trip(n) end
print(string.format("(Good %d)", sum))
