-- Sums a float formula of remainders, whole and fractional powers, square roots and floors.
local sqrt, floor = math.sqrt, math.floor

local function distance(x, y) return sqrt(x ^ 2 + y ^ 2) end

local function growth(rate, years) return (1 + rate / 100) ^ years end

local function term(k)
  local x = (k * 0.3719) % 11.310713 + 0.1
  local y = x ^ 1.5 + k ^ 0.25
  return floor(distance(x, y) * growth(x, k % 8) + x ^ 3 / 7)
end

local sum = 0
for k = 1600000, 1, -1 do sum = sum + term(k) end
print(string.format("%d", sum))
