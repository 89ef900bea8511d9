-- Sorts lists of pseudo-random numbers, sums them, and hashes them with map, filter and fold.
local function randoms(n, seed)
  if n == 0 then return nil end
  return { head = seed % 10000, tail = randoms(n - 1, seed * 16807 % 2147483647) }
end

local function partition(pivot, xs)
  if not xs then return nil, nil end
  local low, high = partition(pivot, xs.tail)
  if xs.head < pivot then return { head = xs.head, tail = low }, high end
  return low, { head = xs.head, tail = high }
end

local function append(xs, ys)
  if not xs then return ys end
  return { head = xs.head, tail = append(xs.tail, ys) }
end

local function sort(xs)
  if not xs then return nil end
  local low, high = partition(xs.head, xs.tail)
  return append(sort(low), { head = xs.head, tail = sort(high) })
end

local function sum(xs)
  if not xs then return 0 end
  return xs.head + sum(xs.tail)
end

-- filter takes a linked list and gives an array; map and fold take arrays.
local function filter(xs, f)
  local kept = {}
  while xs do
    if f(xs.head) then kept[#kept + 1] = xs.head end
    xs = xs.tail
  end
  return kept
end
local function map(array, f)
  local results = {}
  for i = 1, #array do results[i] = f(array[i]) end
  return results
end
local function fold(array, so_far, f)
  for i = 1, #array do so_far = f(so_far, array[i]) end
  return so_far
end

local function is_odd(n) return n % 2 == 1 end
local function square(n) return n * n end
local function mix(hash, n) return (hash * 31 + n) % 1000003 end

local total = 0
for round = 30, 1, -1 do
  local sorted = sort(randoms(2000, round))
  total = total + sum(sorted) + fold(map(filter(sorted, is_odd), square), 0, mix)
end
print(string.format("%d", total))
