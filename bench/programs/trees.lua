local function make(depth) if depth > 0 then return { make(depth - 1), make(depth - 1) } end return nil end
local function count(tree) return tree and 1 + count(tree[1]) + count(tree[2]) or 0 end
local big, sum = make(21), 0
for _ = 1, 2000 do sum = sum + count(make(12)) end
print(sum + count(big))
