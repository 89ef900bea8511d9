-- Course marks: impossible scores count as zero, the lowest is dropped, and the mean is curved.
local function score(points)
  if points < 0 or points > 100 then return nil, "broken-DI" end
  return { points = points }
end
local function read_scores(id, count)
  if count == 0 then return nil end
  return { score((id + count) * (count + 30) % 107) or score(0), read_scores(id, count - 1) }
end
local function length(xs)
  local n = 0
  while xs do n, xs = n + 1, xs[2] end
  return n
end
local function sum(scores) return scores and scores[1].points + sum(scores[2]) or 0 end
local function lowest(scores) return scores and math.min(scores[1].points, lowest(scores[2])) or 100 end
local function mean(scores)
  if length(scores) < 2 then return nil, "too-few" end
  return (sum(scores) - lowest(scores)) / (length(scores) - 1)
end
local function mark(s)
  local average, err = mean(s.scores)
  if not average then return nil, err end
  local value = math.floor(0.75 * average + 25.5)
  if value < 60 then return nil, "failed" end
  return value
end
local function grade_points(m) return m >= 85 and 4 or m >= 75 and 3 or m >= 65 and 2 or 1 end
local function credit(s)
  local m, err = mark(s)
  if m then return m * grade_points(m) end
  return err == "failed" and 0 or s.id % 2
end
local total = 0
for id = 150000, 1, -1 do total = total + credit({ id = id, scores = read_scores(id, id % 13) }) end
print(string.format("(Good %d)", total))
