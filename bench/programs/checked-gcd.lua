-- Greatest common divisors and least common multiples, with every call checked before and after.
local function quotient(n, d)
  if d == 0 then return nil, "div-by-zero" end
  return math.floor(n / d)
end
local function remainder(n, d)
  if d == 0 then return nil, "div-by-zero" end
  return n % d
end
local function gcd(a, b)
  if a < 0 or b < 0 then return nil, "negative" end
  local value = a
  if b ~= 0 then
    local r, err = remainder(a, b)
    if not r then return nil, err end
    value, err = gcd(b, r)
    if not value then return nil, err end
  end
  if value <= 0 then return nil, "no-divisor" end
  return value
end
local function lcm(a, b)
  if not (a > 0 and b > 0) then return nil, "not-positive" end
  local g, err = gcd(a, b)
  if not g then return nil, err end
  local q, err = quotient(a, g)
  if not q then return nil, err end
  local value = q * b
  if value > 800000 then return nil, "too-large" end
  return value
end
local size, sum = 920, 0
for a = 0, size - 1 do
  for b = 0, size - 1 do sum = sum + (lcm(a, b) or 1) end
end
print(string.format("(Good %d)", sum))
