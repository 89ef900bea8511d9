-- Cube roots by Newton's method, in floats, with alerts for a flat slope and for no convergence.
local abs, floor, sqrt = math.abs, math.floor, math.sqrt
local function divide(n, d)
  if d == 0 then return nil, "div-by-zero" end
  return n / d
end
local function root(x)
  if x < 0 then return nil, "negative" end
  return sqrt(x)
end
local function improve(x, guess)
  for _ = 0, 50 do
    local step, err = divide(guess * guess * guess - x, 3.0 * guess * guess)
    if not step then return nil, err end
    local better = guess - step
    if abs(better - guess) < 1e-9 then return better end
    guess = better
  end
  return nil, "no-convergence"
end
local function cube_root(x)
  local guess, err = root(x)
  if not guess then return nil, err end
  local value, err = improve(x, guess)
  if not value then return nil, err end
  if abs(value * value * value - x) > 1e-6 then return nil, "inaccurate" end
  return value
end
local sum = 0.0
for n = 400000, 1, -1 do
  local x = divide(n % 10007 - 100, 8.0)
  sum = sum + floor(1000.0 * (cube_root(x) or 1.0))
end
print(string.format("(Good %.0f)", sum))
