-- Edit distance between lists, a row at a time, with the cost of a change as a closure.
local min = math.min
local function fold(f, sum, list)
  while list do sum, list = f(sum, list[1]), list[2] end
  return sum
end
local function word(length, letter, stride)
  if length == 0 then return nil end
  while letter >= 26 do letter = letter - 26 end
  return { letter, word(length - 1, letter + stride, stride) }
end
local function first_row(ys, n) return { n, ys and first_row(ys[2], n + 1) } end
local function next_row(cost, x, ys, above, left)
  if not ys then return { left } end
  local diagonal, rest = above[1], above[2]
  local best = min(min(left, rest[1]) + 1, diagonal + cost(x, ys[1]))
  return { left, next_row(cost, x, ys[2], rest, best) }
end
local function last(list)
  while list[2] do list = list[2] end
  return list[1]
end
local function distance(cost, xs, ys)
  return last(fold(function(row, x) return next_row(cost, x, ys, row, row[1] + 1) end, first_row(ys, 0), xs))
end
local function changing(price) return function(x, y) return x == y and 0 or price end end
local sum = 0
for k = 600, 1, -1 do
  local xs, ys = word(60, k, 7), word(50, k + k, 11)
  sum = sum + distance(changing(1), xs, ys) + distance(changing(2), ys, xs)
end
print(string.format("%d", sum))
