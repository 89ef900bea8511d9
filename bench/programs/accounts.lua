local function open(balance)
  return { deposit = function(n) balance = balance + n end, read = function() return balance end }
end
local sum = 0
for i = 3000000, 1, -1 do
  local account = open(i)
  for k = 10, 1, -1 do account.deposit(k) end
  sum = sum + account.read()
end
print(sum)
