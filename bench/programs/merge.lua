local function merge(before, a, b)
  if not a or not b then return a or b end
  if before(b[1], a[1]) then return {b[1], merge(before, a, b[2])} end
  return {a[1], merge(before, a[2], b)}
end
local function sort(before, list)
  if not list or not list[2] then return list end
  local a, b
  while list do list, a, b = list[2], {list[1], b}, a end
  return merge(before, sort(before, a), sort(before, b))
end
local sum = 0
for k = 20, 1, -1 do
  local x, list = k, nil
  for _ = 1, 20000 do x, list = x >= 38231 and x - 38231 or x + 61772, {x, list} end
  sum = sum + sort(function(a, b) return a < b end, list)[1] + sort(function(a, b) return a > b end, list)[1]
end
print(sum)
