-- Payments between two accounts that must stay within bounds; about one call in ten fails.
local function account(balance, entries)
  if balance < 0 or balance > 2000 then return nil, "broken-DI" end
  return { balance = balance, entries = entries }
end
local function books(current, savings, refused) return { current = current, savings = savings, refused = refused } end
local function deposit(a, amount)
  if amount <= 0 then return nil, "not-an-amount" end
  return account(a.balance + amount, a.entries + 1)
end
local function withdraw(a, amount)
  if amount <= 0 then return nil, "not-an-amount" end
  return account(a.balance - amount, a.entries + 1)
end
local function save(b, amount)
  local current, err = withdraw(b.current, amount)
  if not current then return nil, err end
  local savings, err = deposit(b.savings, amount)
  if not savings then return nil, err end
  return books(current, savings, b.refused)
end
local function earn(b, amount) return books(deposit(b.current, amount) or b.current, b.savings, b.refused) end
local function spend(b, amount) return books(b.current, withdraw(b.savings, amount) or b.savings, b.refused) end
local function refuse(b, points) return books(b.current, b.savings, b.refused + points) end
local function post(b, kind, amount)
  if kind == 0 then return earn(b, amount) end
  if kind == 1 then return spend(b, amount) end
  local saved, err = save(b, amount)
  if saved then return saved end
  return refuse(b, err == "not-an-amount" and 1 or 2)
end
local function worth(a) return a.balance + a.entries end
local b, seed = books(account(1000, 0), account(1000, 0), 0), 42
for _ = 1, 800000 do
  b = post(b, seed % 3, seed % 400)
  seed = seed * 16807 % 2147483647
end
print(string.format("(Good %d)", worth(b.current) + worth(b.savings) + b.refused))
