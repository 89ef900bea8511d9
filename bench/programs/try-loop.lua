local function at(row, i) return row[i + 1] or error(i, 0) end
local row, sum = { 5, 7, 9 }, 0
for k = 0, 16000000 - 1 do
  local _, n = pcall(at, row, k % 4)
  sum = sum + n
end
print(sum)
