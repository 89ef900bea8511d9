-- The Josephus game, on a ring of linked records.
local function ring(size)
  local first = { name = 1 }
  local last = first
  for name = 2, size do
    local player = { name = name, next = first }
    last.next = player
    last = player
  end
  return last
end
local function survivor(size, count)
  local at = ring(size)
  for _ = size, 2, -1 do
    for _ = 2, count do at = at.next end
    at.next = at.next.next
  end
  return at.name
end
local sum = 0
for size = 2250, 2, -1 do sum = sum + survivor(size, 13) end
print(string.format("%d", sum))
