-- A Turing machine counts in binary until no rule fits; the answer is the number of its steps.
local blank = 2
local function rule(state, read, write, right, next, more)
  return { head = { state = state, read = read, write = write, right = right, next = next }, tail = more }
end
local counter = rule(0, 0, 0, true, 0, rule(0, 1, 1, true, 0, rule(0, blank, blank, false, 1,
  rule(1, 1, 0, false, 1, rule(1, 0, 1, true, 0, nil)))))
local function find(rules, state, symbol)
  while rules do
    local r = rules.head
    if r.state == state and r.read == symbol then return r end
    rules = rules.tail
  end
  error("halt", 0)
end
local function push(side, symbol) side.cells = { head = symbol, tail = side.cells } end
local function pop(side)
  local cells = side.cells
  if not cells then return blank end
  side.cells = cells.tail
  return cells.head
end
local function zeros(n) if n > 0 then return { head = 0, tail = zeros(n - 1) } end end
local function run(rules, input)
  local left, right = {}, { cells = input }
  local symbol, state, steps = pop(right), 0, 0
  pcall(function()
    while true do
      local r = find(rules, state, symbol)
      if r.right then push(left, r.write); symbol = pop(right) else push(right, r.write); symbol = pop(left) end
      state, steps = r.next, steps + 1
    end
  end)
  return steps
end
print(string.format("%d", run(counter, zeros(19))))
