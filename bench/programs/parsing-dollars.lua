-- Reads a simulated file whose line i has i dollars, emits the count of each line, and sums the counts.
local DOLLAR, NEWLINE = 36, 10

local function parse(read, emit)
  local line, left, count, total = 0, 0, 0, 0
  while true do
    local c
    c, line, left = read(line, left)
    if c == DOLLAR then
      count = count + 1
    elseif c == NEWLINE then
      total = emit(count, total)
      count = 0
    else
      error({ total = total })
    end
  end
end

local function feed(lines, emit)
  parse(function(line, left)
    if line > lines then return 0, line, left end
    if left == 0 then return NEWLINE, line + 1, line + 1 end
    return DOLLAR, line, left - 1
  end, emit)
end

local _, stopped = pcall(feed, 4000, function(count, total) return total + count end)
print(string.format("%d", stopped.total))
