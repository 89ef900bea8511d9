local function paths(n)
  if n < 2.0 then return 1.0 end
  return paths(n - 1.0) + paths(n - 2.0)
end
local sum = 0.0
for k = 10000000.0, 1.0, -1.0 do sum = sum + k / 2.0 end
print(string.format("%.0f", paths(33.0) + sum))
