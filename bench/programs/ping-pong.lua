-- Eight clients ping one server, which answers each ping with a running total.
local function queue() return { first = 1, last = 0 } end
local function push(q, v) q.last = q.last + 1; q[q.last] = v end
local function pop(q)
  local v = q[q.first]
  if v then q[q.first] = nil; q.first = q.first + 1 end
  return v
end

local ready = queue()
local function spawn(body)
  local p = { mailbox = queue(), thread = coroutine.wrap(body) }
  push(ready, p)
  return p
end
local function send(p, message)
  push(p.mailbox, message)
  if p.waiting then p.waiting = false; push(ready, p) end
end
local function receive(p)
  if p.mailbox.first > p.mailbox.last then p.waiting = true; coroutine.yield() end
  return pop(p.mailbox)
end

local function server(self)
  local total = 0
  while true do
    local m = receive(self)
    if m.tag == "stop" then return end
    total = (total + m.n) % 1000003
    send(m.client, { tag = "pong", n = total })
  end
end

local function client(self, boss, host, id, rounds)
  local sum = 0
  for round = rounds, 1, -1 do
    send(host, { tag = "ping", client = self, n = id * round })
    sum = sum + receive(self).n
  end
  send(boss, { tag = "done", n = sum })
end

spawn(function(boss)
  local host, total = spawn(server), 0
  for id = 1, 8 do spawn(function(self) client(self, boss, host, id, 45000) end) end
  for _ = 1, 8 do total = total + receive(boss).n end
  send(host, { tag = "stop" })
  print(string.format("%d", total))
end)
for p in pop, ready do p.thread(p) end
