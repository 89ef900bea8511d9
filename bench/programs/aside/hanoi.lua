-- The towers of Hanoi, with each peg a stack in a cell; adds up the sizes of the disks that are moved.
local function push(peg, disk) peg.stack = { top = disk, below = peg.stack } end
local function pop(peg)
  local stack = peg.stack
  peg.stack = stack.below
  return stack.top
end
local lifted = 0
local function move(source, target)
  local disk = pop(source)
  lifted = lifted + disk
  push(target, disk)
end
local function hanoi(n, source, target, spare)
  if n == 0 then return end
  hanoi(n - 1, source, spare, target)
  move(source, target)
  hanoi(n - 1, spare, target, source)
end
local disks, first = 21, {}
for n = disks, 1, -1 do push(first, n) end
hanoi(disks, first, {}, {})
print(string.format("%d", lifted))
