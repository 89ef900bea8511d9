local function keep(n)
  if n % 2 ~= 0 then return nil, "odd" end
  return n
end
local function total(low, high)
  if low == high then return 0 end
  return (keep(low) or 1) + total(low + 1, high)
end
local function rounds(k)
  if k == 0 then return 0 end
  return total(0, 1000) + rounds(k - 1)
end
print(string.format("(Good %d)", rounds(10000)))
