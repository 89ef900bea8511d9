-- Counts a knight's paths that never visit a square twice; a square off the board is nil.
local function list(x, ...) return x and { x, list(...) } end
local function row() return { false, false, false, false, false, false } end
local function sum_over(f, items)
  local sum = 0
  while items do sum, items = sum + f(items[1]), items[2] end
  return sum
end
local function free(board, x, y) return board[y] and board[y][x] == false end
local function paths(board, jumps, x, y, left)
  if not free(board, x, y) then return 0 end
  if left == 0 then return 1 end
  board[y][x] = true
  local count = sum_over(function(jump) return paths(board, jumps, x + jump[1], y + jump[2], left - 1) end, jumps)
  board[y][x] = false
  return count
end
local board = { row(), row(), row(), row(), row(), row() }
local jumps = list({ 1, 2 }, { 2, 1 }, { 2, -1 }, { 1, -2 }, { -1, -2 }, { -2, -1 }, { -2, 1 }, { -1, 2 })
print(string.format("%d", paths(board, jumps, 3, 3, 11)))
