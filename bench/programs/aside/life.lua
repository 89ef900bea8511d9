-- Conway's game of life on a small board whose edges wrap; adds up the population of each generation.
local function board()
  local grid = {}
  for y = 1, 8 do grid[y] = { 0, 0, 0, 0, 0, 0, 0, 0 } end
  return grid
end
local function wrap(i) return i < 1 and 8 or i > 8 and 1 or i end
local function three(cells, x) return cells[wrap(x - 1)] + cells[x] + cells[wrap(x + 1)] end
local function fate(grid, x, y)
  local here = grid[y][x]
  local around = three(grid[wrap(y - 1)], x) + three(grid[y], x) + three(grid[wrap(y + 1)], x) - here
  return (around == 3 or (around == 2 and here == 1)) and 1 or 0
end
local function step(old, new)
  local alive = 0
  for y = 1, 8 do
    for x = 1, 8 do
      local cell = fate(old, x, y)
      new[y][x] = cell
      alive = alive + cell
    end
  end
  return alive
end
local old, new, total = board(), board(), 0
old[1][2], old[2][3], old[3][1], old[3][2], old[3][3] = 1, 1, 1, 1, 1
for _ = 1, 20000 do
  total = total + step(old, new)
  old, new = new, old
end
print(string.format("%d", total))
