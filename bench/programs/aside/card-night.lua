-- Plays hands of twenty-one; a handler draws the cards and moves the shuffler's state on, and going bust throws.
local names = { [0] = "king", [1] = "ace", [11] = "jack", [12] = "queen" }
local state = 2024
local function draw()
  state = (state * 1664525 + 1013904223) % 4294967296
  local n = state % 13
  return names[n] or n
end

local function points(card)
  if card == "ace" then return 1 end
  return type(card) == "string" and 10 or card
end

local function sum(hand)
  if not hand then return 0 end
  return points(hand.head) + sum(hand.tail)
end

local function holds(hand, card)
  while hand and hand.head ~= card do hand = hand.tail end
  return hand ~= nil
end

local function worth(hand)
  local low = sum(hand)
  if holds(hand, "ace") and low <= 11 then return low + 10 end
  return low
end

local function play(who, stand)
  local hand
  while true do
    local total = worth(hand)
    if total > 21 then error({ bust = who }) end
    if total >= stand then return total end
    hand = { head = draw(), tail = hand }
  end
end

local function round(stand)
  local mine = play("player", stand)
  local theirs = play("dealer", 17)
  return mine > theirs and 10 or mine < theirs and -10 or 0
end

local purse = 1000000
for rounds = 160000, 1, -1 do
  local ok, won = pcall(round, 14 + rounds % 5)
  if not ok then won = won.bust == "player" and -10 or 10 end
  purse = purse + won
end
print(string.format("%d", purse))
