-- A stack calculator for postfix expressions, which recovers from each kind of mistake.
local function list(x, ...) return x and { x, list(...) } end
local function operate(op, a, b)
  local value
  if op == "add" then value = a + b
  elseif op == "sub" then value = a - b
  elseif op == "mul" then value = a * b
  elseif op == "div" then
    if b == 0 then return nil, "div-by-zero" end
    value = math.floor(a / b)
  else return nil, "unknown-word" end
  if math.abs(value) > 1000000 then return nil, "overflow" end
  return value
end
local function step(token, stack)
  if type(token) == "number" then return { token, stack } end
  if not stack then return nil, "underflow" end
  if token == "dup" then return { stack[1], stack } end
  local below = stack[2]
  if not below then return nil, "underflow" end
  local value, err = operate(token, below[1], stack[1])
  if not value then return nil, err end
  return { value, below[2] }
end
local function evaluate(tokens)
  local stack, err
  while tokens do
    stack, err = step(tokens[1], stack)
    if err then return nil, err end
    tokens = tokens[2]
  end
  if not stack then return nil, "underflow" end
  return stack[1]
end
local function expression(n)
  local x, y = n % 1100, n % 17
  if n % 23 == 0 then return list(x, y, "add", "mul") end
  if n % 29 == 0 then return list(x, y, "pow") end
  if n % 2 == 0 then return list(x, "dup", "mul", y, "div", 7, "add") end
  return list(x, y, "add", 3, "mul", x, y, "mul", "add", 5, "sub")
end
local codes = { ["div-by-zero"] = 1, underflow = 2, overflow = 3 }
local sum = 0
for n = 150000, 1, -1 do
  local value, err = evaluate(expression(n))
  sum = sum + (value or codes[err] or 4)
end
print(string.format("(Good %d)", sum))
