-- Fills binary search trees with pseudo-random keys, and looks keys up in them.
local function node(left, key, value, right)
  return { left = left, key = key, value = value, right = right }
end

local function insert(t, key, value)
  if not t then return node(nil, key, value, nil) end
  if key < t.key then return node(insert(t.left, key, value), t.key, t.value, t.right) end
  if key > t.key then return node(t.left, t.key, t.value, insert(t.right, key, value)) end
  return node(t.left, key, value, t.right)
end

local function find(t, key)
  if not t then return nil end
  if key < t.key then return find(t.left, key) end
  if key > t.key then return find(t.right, key) end
  return t.value
end

local function or_else(option, default)
  if option == nil then return default end
  return option
end

local total = 0
for round = 150, 1, -1 do
  local t, seed = nil, round * 7919
  for n = 500, 1, -1 do
    t = insert(t, seed % 1000, n)
    seed = seed * 16807 % 2147483647
  end
  for n = 2000, 1, -1 do total = total + or_else(find(t, n * 7 % 1000), 1) end
end
print(string.format("%d", total))
