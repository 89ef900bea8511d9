local function safe(column, placed)
  local gap = 1
  while placed do
    local other = placed[1]
    if other == column or other + gap == column or other - gap == column then return false end
    gap, placed = gap + 1, placed[2]
  end
  return true
end
local function ways(n, row, placed)
  if row == n then return 1 end
  local sum = 0
  for column = 0, n - 1 do
    if safe(column, placed) then sum = sum + ways(n, row + 1, { column, placed }) end
  end
  return sum
end
print(ways(11, 0, nil))
