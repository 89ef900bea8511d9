-- Differentiates small formulas twice, simplifies them, and evaluates them with a handler that supplies the variables.
local function derive(e, by)
  if type(e) ~= "table" then return e == by and 1 or 0 end
  local op, a, b = e[1], e[2], e[3]
  if op == "add" then return { "add", derive(a, by), derive(b, by) } end
  return { "add", { "mul", derive(a, by), b }, { "mul", a, derive(b, by) } }
end

local function simplify(e)
  if type(e) ~= "table" then return e end
  local op, a, b = e[1], simplify(e[2]), simplify(e[3])
  if op == "add" then
    if a == 0 then return b elseif b == 0 then return a end
  else
    if a == 0 or b == 0 then return 0 elseif a == 1 then return b elseif b == 1 then return a end
  end
  return { op, a, b }
end

local function value(e, variable)
  local kind = type(e)
  if kind == "number" then return e elseif kind == "string" then return variable(e) end
  if e[1] == "add" then return value(e[2], variable) + value(e[3], variable) end
  return value(e[2], variable) * value(e[3], variable)
end

local function polynomial(degree, n)
  if degree == 0 then return "y" end
  return { "add", (n + degree) % 5, { "mul", "x", polynomial(degree - 1, n) } }
end

local sum = 0
for n = 0, 5500 - 1 do
  local curve = simplify(derive(simplify(derive(polynomial(3 + n % 6, n), "x")), "x"))
  sum = sum + value(curve, function(name)
    if name == "x" then return n % 16 / 8 elseif name == "y" then return 0.75 end
  end)
end
print(string.format("%d", math.floor(sum)))
