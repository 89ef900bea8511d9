local function insert(x, list)
  if not list or x <= list[1] then return { x, list } end
  return { list[1], insert(x, list[2]) }
end
local sum = 0
for k = 50, 1, -1 do
  local x, list = k, nil
  for _ = 1, 1000 do
    list = insert(x, list)
    x = x >= 3823 and x - 3823 or x + 6184
  end
  sum = sum + list[1]
end
print(sum)
