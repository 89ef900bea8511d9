-- A scheduler: repeating jobs wait in a skew heap, and each is a closure that adds to a tally.
local function meld(before, a, b)
  if not a then return b end
  if not b then return a end
  if before(b[1], a[1]) then return meld(before, b, a) end
  return { a[1], meld(before, a[3], b), a[2] }
end
local function insert(before, job, heap) return meld(before, { job }, heap) end
local function earlier(a, b) return a[1] < b[1] end
local tally, heap = 0, nil
for n = 1, 200 do
  heap = insert(earlier, { n, n + 20, function(time) tally = tally + time + n end }, heap)
end
for _ = 1, 300000 do
  local job = heap[1]
  local time, period, action = job[1], job[2], job[3]
  action(time)
  heap = insert(earlier, { time + period, period, action }, meld(earlier, heap[2], heap[3]))
end
print(string.format("%d", tally))
