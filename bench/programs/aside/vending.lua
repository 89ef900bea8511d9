-- A vending machine serves a stream of customers, logs its sales, and throws when it must refuse.
local function log(level, text)
  if level == "warning" then return #("WARNING: " .. text) end
  return #text
end

local prices = { tea = 60, coffee = 85, soup = 120 }

local function step(m, what)
  if what.kind == "insert" then
    return { credit = m.credit + what.coin, stock = m.stock, takings = m.takings }, 0
  elseif what.kind == "buy" then
    local cost = prices[what.item] or error("no such item as " .. what.item, 0)
    if m.stock == 0 then error("sold out", 0) end
    if m.credit < cost then error("insert " .. (cost - m.credit) .. " more", 0) end
    return { credit = m.credit - cost, stock = m.stock - 1, takings = m.takings + cost }, log("info", "sold " .. what.item)
  elseif what.kind == "refund" then
    return { credit = 0, stock = m.stock, takings = m.takings }, log("info", "returned " .. m.credit)
  end
  return { credit = m.credit, stock = 3, takings = m.takings }, 0
end

local menu = { "tea", "coffee", "soup", "cake" }
local function choose(roll)
  if roll < 4 then return { kind = "buy", item = menu[roll + 1] }
  elseif roll == 4 then return { kind = "refund" }
  elseif roll == 5 then return { kind = "restock" }
  elseif roll == 6 then return { kind = "insert", coin = 5 }
  elseif roll == 7 then return { kind = "insert", coin = 10 }
  end
  return { kind = "insert", coin = roll < 13 and 25 or 100 }
end

local m, seed, written = { credit = 0, stock = 3, takings = 0 }, 42, 0
for _ = 1, 800000 do
  local ok, result, n = pcall(step, m, choose(seed % 16))
  if ok then m = result else n = log("warning", result) end
  written = written + n
  seed = seed * 48271 % 2147483647
end
print(string.format("%d", m.takings + written))
