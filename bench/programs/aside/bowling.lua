-- Scores games of ten-pin bowling; a card that runs out of rolls fails, and counts as zero.
local function make_bowler()
  local luck = 0
  return function(standing)
    luck = luck + 37
    if luck >= 101 then luck = luck - 101 end
    if luck < 30 then return standing
    elseif standing < 3 then return 0
    elseif luck < 70 then return standing - 1
    else return standing - 3 end
  end
end
local function card(bowl, rolls)
  if rolls <= 0 then return nil end
  local first = bowl(10)
  if first == 10 then return { 10, card(bowl, rolls - 1) } end
  local second = bowl(10 - first)
  return { first, { second, card(bowl, rolls - 2) } }
end
local function pins(rolls)
  if not rolls then error("unfinished", 0) end
  return rolls[1]
end
local function score(rolls, frames)
  if frames == 0 then return 0 end
  local first = pins(rolls)
  local second = pins(rolls[2])
  local later = rolls[2][2]
  if first == 10 then return 10 + second + pins(later) + score(rolls[2], frames - 1) end
  if first + second == 10 then return 10 + pins(later) + score(later, frames - 1) end
  return first + second + score(later, frames - 1)
end
local bowl, rolls, total = make_bowler(), 16, 0
for _ = 1, 120000 do
  local ok, points = pcall(score, card(bowl, rolls), 10)
  if ok then total = total + points end
  rolls = rolls == 24 and 16 or rolls + 1
end
print(string.format("%d", total))
