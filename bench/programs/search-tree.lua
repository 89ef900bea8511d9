local function insert(tree, key)
  if not tree then return {key, 1, false, false} end
  if key == tree[1] then
    tree[2] = tree[2] + 1
  else
    local side = key < tree[1] and 3 or 4
    tree[side] = insert(tree[side], key)
  end
  return tree
end
local function weigh(tree, depth)
  if not tree then return 0 end
  return depth * tree[2] + weigh(tree[3], depth + 1) + weigh(tree[4], depth + 1)
end
local tree, x = false, 200000
for _ = 1, 700000 do tree, x = insert(tree, x), x >= 152789 and x - 152789 or x + 247220 end
print(weigh(tree, 0))
