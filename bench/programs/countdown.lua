-- Counts a state down to 0 through the handlers get and set, and sums the values that it reads.
local function countdown(handler, state)
  local sum = 0
  while true do
    local i = handler.get(state)
    if i == 0 then return sum end
    state = handler.set(i - 1)
    sum = sum + i
  end
end

local handler = {
  get = function(state) return state end,
  set = function(value) return value end,
}
print(string.format("%d", countdown(handler, 8000000)))
