local function map(f, list) if list then return {head = f(list.head), tail = map(f, list.tail)} end end
local function fold(f, sum, list)
  while list do sum, list = f(sum, list.head), list.tail end
  return sum
end
local function add(a, b) return a + b end
local function adder(a) return function(b) return a + b end end
local function compose(f, g) return function(x) return f(g(x)) end end
local numbers
for n = 1, 500 do numbers = {head = n, tail = numbers} end
local sum = 0
for k = 10000, 1, -1 do
  local adders, moved = map(adder, numbers), map(compose(adder(k), adder(1)), numbers)
  sum = fold(add, sum, moved) + fold(function(x, f) return f(x) end, 0, adders)
end
print(sum)
