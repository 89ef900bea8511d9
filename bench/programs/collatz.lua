-- Collatz chains: counts their steps with assignment, and finds their peaks with a bare loop.
local floor = math.floor
local steps, longest, peaks = 0, 0, 0
local function walk(n)
  if n <= 0 then return nil, "not-positive" end
  if n == 1 then return steps end
  steps = steps + 1
  return walk(n % 2 == 0 and floor(n / 2) or 3 * n + 1)
end
local function peak(n)
  local top = n
  while n ~= 1 do
    if n > top then top = n end
    n = n % 2 == 0 and floor(n / 2) or 3 * n + 1
  end
  return top
end
for n = 50000, 1, -1 do
  local before = steps
  local chain = assert(walk(n)) - before
  if chain > longest then longest = chain end
  peaks = peaks + peak(n)
end
print(string.format("(Good %d)", steps + longest + peaks))
