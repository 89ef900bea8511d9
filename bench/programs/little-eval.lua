-- An evaluator for expression trees; an environment is a function, and an unbound name raises.
local function num(n) return { tag = "num", value = n } end
local function var(name) return { tag = "var", name = name } end
local function plus(a, b) return { tag = "plus", left = a, right = b } end
local function minus(a, b) return { tag = "minus", left = a, right = b } end
local function bind(name, e, body) return { tag = "bind", name = name, bound = e, body = body } end
local function or_else(a, b) return { tag = "or-else", left = a, right = b } end
local function empty(name) error(name, 0) end
local function extend(env, name, value)
  return function(wanted) if wanted == name then return value else return env(wanted) end end
end
local function eval(e, env)
  local tag = e.tag
  if tag == "num" then return e.value
  elseif tag == "var" then return env(e.name)
  elseif tag == "plus" then return eval(e.left, env) + eval(e.right, env)
  elseif tag == "minus" then return eval(e.left, env) - eval(e.right, env)
  elseif tag == "bind" then return eval(e.body, extend(env, e.name, eval(e.bound, env))) end
  local ok, value = pcall(eval, e.left, env)
  return ok and value or eval(e.right, env)
end
local function build(depth)
  if depth == 0 then return plus(var(0), num(3)) end
  if depth == 1 then return bind(1, or_else(var(4), num(2)), plus(build(0), var(1))) end
  return bind(depth, plus(var(0), num(depth)), plus(build(depth - 1), minus(var(depth), build(depth - 2))))
end
local program, sum = build(12), 0
for k = 2500, 1, -1 do sum = sum + eval(program, extend(empty, 0, k)) end
print(string.format("%d", sum))
