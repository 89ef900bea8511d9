-- Unification of types, with an occurs check; counts the pairs of small types that unify, and a clash raises.
local function base(id) return { kind = "base", id = id } end
local function variable(id) return { kind = "variable", id = id } end
local function arrow(arg, result) return { kind = "arrow", arg = arg, result = result } end
local function resolve(t)
  while t.link do t = t.link end
  return t
end
local function occurs(v, t)
  t = resolve(t)
  if t.kind == "arrow" then return occurs(v, t.arg) or occurs(v, t.result) end
  return t.id == v.id
end
local function bind(v, t)
  if occurs(v, t) then error("clash", 0) end
  v.link = t
end
local function unify(s, t)
  s, t = resolve(s), resolve(t)
  if s.kind == "arrow" and t.kind == "arrow" then unify(s.arg, t.arg); unify(s.result, t.result)
  elseif s.id == t.id then return
  elseif s.kind == "variable" then bind(s, t)
  elseif t.kind == "variable" then bind(t, s)
  else error("clash", 0) end
end
local function cons(x, rest) return { head = x, tail = rest } end
local function fold(f, acc, xs)
  while xs do acc, xs = f(acc, xs.head), xs.tail end
  return acc
end
local function fold_pairs(f, start, xs)
  return fold(function(outer, s) return fold(function(acc, t) return f(acc, s, t) end, outer, xs) end, start, xs)
end
local a, b, c = variable(3), variable(4), variable(5)
local leaves = cons(base(1), cons(base(2), cons(a, cons(b, cons(c, nil)))))
local function types(depth)
  if depth == 0 then return leaves end
  return fold_pairs(function(acc, s, t) return cons(arrow(s, t), acc) end, leaves, types(depth - 1))
end
local function attempt(count, s, t)
  a.link, b.link, c.link = nil, nil, nil
  return pcall(unify, s, t) and count + 1 or count
end
print(string.format("%d", fold_pairs(attempt, 0, types(2))))
