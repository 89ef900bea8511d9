-- Binomial coefficients, each read from a row of Pascal's triangle that is built by zipping lists.
local function zip_with(f, xs, ys)
  if xs and ys then return { head = f(xs.head, ys.head), tail = zip_with(f, xs.tail, ys.tail) } end
end
local function append(xs, ys)
  if not xs then return ys end
  return { head = xs.head, tail = append(xs.tail, ys) }
end
local function nth(xs, k)
  for _ = 1, k do xs = xs.tail end
  return xs.head
end
local function iterate(f, n, x)
  for _ = 1, n do x = f(x) end
  return x
end
local function sum_to(n, f)
  local sum = 0
  for i = 1, n do sum = sum + f(i) end
  return sum
end
local function add(a, b) return a + b end
local function next_row(row) return zip_with(add, { head = 0, tail = row }, append(row, { head = 0 })) end
local function choose(n, k) return nth(iterate(next_row, n, { head = 1 }), k) end
print(string.format("%d", sum_to(6, function()
  return sum_to(36, function(n) return sum_to(n, function(k) return choose(n, k) end) end)
end)))
