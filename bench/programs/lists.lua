local big
for n = 2000000, 1, -1 do big = { head = n, tail = big } end
local sum = 0
for _ = 1, 6 do
  local list, out = big, nil
  while list do out = { head = list.head, tail = out }; list = list.tail end
  sum = sum + out.head
end
print(sum)
