-- Packs a knapsack by trying each item in and out; the answer is the best value plus the weight of that load.
local function wrap(n, limit) return n > limit and n - limit or n end
local function stock(n, weight, value)
  if n == 0 then return nil end
  return { { weight = weight, value = value }, stock(n - 1, wrap(weight + 7, 23), wrap(value + 19, 47)) }
end
local function best(items, room)
  if not items then return 0, nil end
  local item, rest = items[1], items[2]
  local worth_without, load_without = best(rest, room)
  if item.weight <= room then
    local worth, load = best(rest, room - item.weight)
    if worth + item.value > worth_without then return worth + item.value, { item, load } end
  end
  return worth_without, load_without
end
local function weigh(load) return load and load[1].weight + weigh(load[2]) or 0 end
local worth, load = best(stock(23, 5, 12), 125)
print(string.format("%d", worth + weigh(load)))
