-- Passes batches of thermometer readings down a pipeline of processes that convert, screen and smooth them.
local ready = {}
local function spawn(body, target)
  local p = { first = 1, last = 0, mail = {} }
  p.resume = coroutine.wrap(function() body(p, target) end)
  table.insert(ready, p)
  return p
end
local function send(p, message)
  p.last = p.last + 1
  p.mail[p.last] = message
  if p.asleep then p.asleep = false; table.insert(ready, p) end
end
local function receive(p)
  if p.first > p.last then p.asleep = true; coroutine.yield() end
  local message = p.mail[p.first]
  p.mail[p.first], p.first = nil, p.first + 1
  return message
end

local function converter(self, next)
  for r in receive, self do
    if r == "flush" then send(next, r) else send(next, { hour = r.hour, degrees = (r.degrees - 32) * 5 / 9 }) end
  end
end

local function screen(self, next)
  for r in receive, self do
    if r == "flush" or r.degrees > -10 and r.degrees < 40 then send(next, r) end
  end
end

local function smoother(self, boss)
  local mean, high = 0, -100
  for r in receive, self do
    if r == "flush" then
      send(boss, { mean = mean, high = high })
      high = -100
    else
      mean, high = mean * 0.9 + r.degrees * 0.1, math.max(high, r.degrees)
    end
  end
end

spawn(function(self)
  local first, total = spawn(converter, spawn(screen, spawn(smoother, self))), 0
  for day = 16000, 1, -1 do
    for hour = 0, 23 do send(first, { hour = hour, degrees = (day * 37 + hour * hour * 11) % 1201 / 10 }) end
    send(first, "flush")
    local report = receive(self)
    total = total + report.mean + report.high
  end
  print(string.format("%d", math.floor(total * 100)))
end)
while #ready > 0 do table.remove(ready, 1).resume() end
