-- A shop's stock in a binary search tree: deliveries add to it, and sales may fail.
local function node(item, count, left, right) return { item = item, count = count, left = left, right = right } end
local function deliver(tree, item, amount)
  if not tree then return node(item, amount) end
  if item < tree.item then return node(tree.item, tree.count, deliver(tree.left, item, amount), tree.right) end
  if item > tree.item then return node(tree.item, tree.count, tree.left, deliver(tree.right, item, amount)) end
  return node(item, tree.count + amount, tree.left, tree.right)
end
local function in_stock(tree, item)
  while tree do
    if item < tree.item then tree = tree.left
    elseif item > tree.item then tree = tree.right
    else return tree.count end
  end
  return nil, "unknown-item"
end
local function sell(tree, item, amount)
  local count, err = in_stock(tree, item)
  if not count then return nil, err end
  if count < amount then return nil, "sold-out" end
  return deliver(tree, item, -amount)
end
local function worth(tree) return tree and tree.item * tree.count + worth(tree.left) + worth(tree.right) or 0 end
local tree, seed, missed = nil, 2024, 0
for days = 110000, 1, -1 do
  local item, amount = seed % 1009, 1 + seed % 7
  if days % 2 == 0 then
    tree = deliver(tree, item, amount)
  else
    local after = sell(tree, item, amount)
    if after then tree = after else missed = missed + amount end
  end
  seed = (seed * 1103 + 12345) % 1000003
end
print(string.format("(Good %d)", worth(tree) + missed))
