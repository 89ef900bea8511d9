-- Emits each number of a range to a handler, which adds them up.
local function range(low, high, state, emit)
  for i = low, high do
    state = emit(i, state)
  end
  return state
end

local total = range(0, 15000000, 0, function(value, sum) return sum + value end)
print(string.format("%d", total))
