-- Lazy streams, whose tails are computed once and then kept.
local function delay(f) return { ready = false, value = f } end
local function force(p)
  if not p.ready then p.value, p.ready = p.value(), true end
  return p.value
end
local function from(n) return { head = n, tail = delay(function() return from(n + 1) end) } end
local function zip_with(f, a, b)
  return { head = f(a.head, b.head), tail = delay(function() return zip_with(f, force(a.tail), force(b.tail)) end) }
end
local function scan(f, sum, s)
  return { head = sum, tail = delay(function() return scan(f, f(sum, s.head), force(s.tail)) end) }
end
local function alternate(s)
  return { head = s.head, tail = delay(function() return alternate(force(force(s.tail).tail)) end) }
end
local function total(n, s, sum)
  for _ = 1, n do sum, s = sum + s.head, force(s.tail) end
  return sum
end
local function add(a, b) return a + b end
local function subtract(a, b) return a - b end
local sum = 0
for k = 1500, 1, -1 do
  local numbers = from(k)
  sum = total(200, zip_with(subtract, scan(add, 0, numbers), alternate(numbers)), sum)
end
print(string.format("%d", sum))
