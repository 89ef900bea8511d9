-- Multiplies 1000, 999, ... 0 by plain recursion, leaves early at the 0, and counts the runs that gave 0.
local function product(xs)
  if xs == nil then return 1 end
  if xs.head == 0 then error({ result = 0 }) end
  return xs.head * product(xs.tail)
end

local function run_product(xs)
  local ok, value = pcall(product, xs)
  if ok then return value end
  return value.result
end

local function enumerate(i)
  if i < 0 then return nil end
  return { head = i, tail = enumerate(i - 1) }
end

local xs, zeros = enumerate(1000), 0
for _ = 1, 8000 do
  if run_product(xs) == 0 then zeros = zeros + 1 end
end
print(string.format("%d", zeros))
