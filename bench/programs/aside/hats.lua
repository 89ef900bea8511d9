-- Lists every way to hand back some hats, and counts the ways in which nobody gets their own.
-- The empty list is false.
local function map(f, list) return list and { f(list[1]), map(f, list[2]) } end
local function append(front, back) return front and { front[1], append(front[2], back) } or back end
local function flat_map(f, list) return list and append(f(list[1]), flat_map(f, list[2])) end
local function count(test, list)
  local n = 0
  while list do
    if test(list[1]) then n = n + 1 end
    list = list[2]
  end
  return n
end
local function range(low, high) return low <= high and { low, range(low + 1, high) } end
local function insertions(x, list)
  if not list then return { { x, false }, false } end
  local first = list[1]
  return { { x, list }, map(function(tail) return { first, tail } end, insertions(x, list[2])) }
end
local function orders(list)
  if not list then return { false, false } end
  return flat_map(function(order) return insertions(list[1], order) end, orders(list[2]))
end
local function all_wrong(order)
  local owner = 1
  while order do
    if order[1] == owner then return false end
    order, owner = order[2], owner + 1
  end
  return true
end
local function mixups(n) return count(all_wrong, orders(range(1, n))) end
local total = 0
for _ = 1, 20 do total = total + mixups(7) end
print(string.format("%d", total))
