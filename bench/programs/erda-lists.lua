-- Building, reversing, appending, merging and searching short lists.
local function range(n)
  local xs
  for i = n - 1, 0, -1 do xs = { i, xs } end
  return xs
end
local function length(xs)
  local n = 0
  while xs do n, xs = n + 1, xs[2] end
  return n
end
local function reverse(xs)
  local ys
  while xs do ys, xs = { xs[1], ys }, xs[2] end
  return ys
end
local function append(xs, ys) if xs then return { xs[1], append(xs[2], ys) } else return ys end end
local function member(x, xs)
  while xs and xs[1] ~= x do xs = xs[2] end
  return xs
end
local function assoc(key, xs)
  while xs do
    if xs[1][1] == key then return xs[1] end
    xs = xs[2]
  end
  return nil, "no-key"
end
local function ref(xs, i)
  for _ = 1, i do xs = xs[2] end
  return xs[1]
end
local function scale(xs, k) return xs and { k * xs[1], scale(xs[2], k) } end
local function merge(xs, ys)
  if not xs then return ys end
  if not ys then return xs end
  if xs[1] <= ys[1] then return { xs[1], merge(xs[2], ys) } end
  return { ys[1], merge(xs, ys[2]) }
end
local function number_from(xs, i) return xs and { { xs[1], i }, number_from(xs[2], i + 1) } end
local function search(keys, both, numbered)
  local sum = 0
  while keys do
    local key = keys[1]
    local pair = assoc(key, numbered)
    sum = sum + (member(key, both) and 1 or 0) + (pair and pair[2] or 0) + ref(both, key)
    keys = keys[2]
  end
  return sum
end
local function turn(k)
  local xs, ys = scale(range(60), 2 + k % 5), scale(range(40), 3 + k % 7)
  local merged = merge(xs, ys)
  local both = append(reverse(merged), xs)
  return length(both) + search(range(12), both, number_from(merged, 0))
end
local sum = 0
for k = 3000, 1, -1 do sum = sum + turn(k) end
print(string.format("(Good %d)", sum))
