-- Builds Huffman trees, encodes a message with each and decodes it again; adds up the bits and the symbols.
local function insert(entry, forest)
  if not forest or entry.weight <= forest[1].weight then return { entry, forest } end
  return { forest[1], insert(entry, forest[2]) }
end
local function leaves(n, weight)
  if n == 0 then return nil end
  return insert({ weight = weight, tree = n }, leaves(n - 1, weight + n))
end
local function build(forest)
  while forest[2] do
    local a, b = forest[1], forest[2][1]
    forest = insert({ weight = a.weight + b.weight, tree = { a.tree, b.tree } }, forest[2][2])
  end
  return forest[1].tree
end
local function reverse(list, onto)
  while list do onto, list = { list[1], onto }, list[2] end
  return onto
end
local function codes(tree, path, book)
  if type(tree) == "number" then return { { symbol = tree, path = path }, book } end
  return codes(tree[1], { 0, path }, codes(tree[2], { 1, path }, book))
end
local function lookup(symbol, book)
  while book[1].symbol ~= symbol do book = book[2] end
  return book[1].path
end
local function encode(text, book)
  if not text then return nil end
  return reverse(lookup(text[1], book), encode(text[2], book))
end
local function decode(root, bits)
  if not bits then return nil end
  local tree = root
  while type(tree) ~= "number" do tree, bits = tree[bits[1] + 1], bits[2] end
  return { tree, decode(root, bits) }
end
local function message(n, symbol)
  if n == 0 then return nil end
  return { symbol, message(n - 1, symbol > 19 and symbol - 19 or symbol + 7) }
end
local function length(list)
  local n = 0
  while list do n, list = n + 1, list[2] end
  return n
end
local function sum(list)
  local n = 0
  while list do n, list = n + list[1], list[2] end
  return n
end
local text, total = message(400, 1), 0
for i = 1000, 1, -1 do
  local tree = build(leaves(26, i))
  local bits = encode(text, codes(tree, nil, nil))
  total = total + length(bits) + sum(decode(tree, bits))
end
print(string.format("%d", total))
