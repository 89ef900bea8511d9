-- A help desk: a bounded queue made of two lists, which raises when it is full or empty.
local function reverse(list)
  local onto
  while list do onto, list = { head = list.head, tail = onto }, list.tail end
  return onto
end
local function push(q, x)
  if q.size == q.limit then error("full", 0) end
  q.back, q.size = { head = x, tail = q.back }, q.size + 1
end
local function pop(q)
  if q.size == 0 then error("empty", 0) end
  if not q.front then q.front, q.back = reverse(q.back), nil end
  local first = q.front
  q.front, q.size = first.tail, q.size - 1
  return first.head
end
local function times(n, action) for i = n, 1, -1 do action(i) end end
local queue, clock, cost = { size = 0, limit = 40 }, 0, 0
local function arrive()
  clock = clock + 1
  if not pcall(push, queue, clock) then cost = cost + 100 end
end
local function serve(n)
  clock = clock + 2
  local ok, time = pcall(pop, queue)
  cost = cost + (ok and clock - time or n)
end
times(28000, function() times(30, arrive); times(15, serve); times(28, arrive); times(42, serve) end)
print(string.format("%d", cost))
