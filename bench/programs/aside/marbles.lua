-- Drops marbles into a box, where they bounce under gravity and drag, and adds up their energy at each frame.
local function plus(a, b) return { x = a.x + b.x, y = a.y + b.y } end
local function times(v, k) return { x = v.x * k, y = v.y * k } end

local function bounce(place, speed)
  if place < 0 then return -place, -speed * 0.95 end
  if place > 10 then return 20 - place, -speed * 0.95 end
  return place, speed
end

local function move(m)
  local vel = times(plus(m.vel, { x = 0, y = -0.098 }), 0.9999)
  local pos = plus(m.pos, times(vel, 0.01))
  local x, vx = bounce(pos.x, vel.x)
  local y, vy = bounce(pos.y, vel.y)
  return { pos = { x = x, y = y }, vel = { x = vx, y = vy }, mass = m.mass }
end

local function energy_of(m)
  local vx, vy = m.vel.x, m.vel.y
  return m.mass * (9.8 * m.pos.y + (vx * vx + vy * vy) / 2)
end

local marbles, energy = {}, 0
for i = 1, 100 do
  marbles[i] = { pos = { x = i / 11, y = 5 + i / 25 }, vel = { x = i % 7 - 3, y = 0 }, mass = 1 + i / 50 }
end
for _ = 1, 2000 do
  local moved = {}
  for i, m in ipairs(marbles) do moved[i] = move(m) end
  for _, m in ipairs(moved) do energy = energy + energy_of(m) end
  marbles = moved
end
print(string.format("%d", math.floor(energy)))
