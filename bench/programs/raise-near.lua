local function dive(depth, k)
  if depth == 0 then error(k, 0) end
  return 1 + dive(depth - 1, k)
end
local sum = 0
for k = 3000000, 1, -1 do
  local _, n = pcall(dive, 3, k)
  sum = sum + n
end
print(sum)
