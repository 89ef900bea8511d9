-- Regular expressions as functions with continuations; counts the words over three letters that match one.
local function letter(c)
  return function(word, k) return word ~= nil and word.head == c and k(word.tail) end
end
local function seq(p, q)
  return function(word, k) return p(word, function(rest) return q(rest, k) end) end
end
local function alt(p, q)
  return function(word, k) return p(word, k) or q(word, k) end
end
local function star(p)
  local function many(word, k) return k(word) or p(word, function(rest) return many(rest, k) end) end
  return many
end
local function matches(p, word) return p(word, function(rest) return rest == nil end) end
local a, b, c = letter(1), letter(2), letter(3)
local pattern = seq(star(alt(a, alt(b, c))), seq(seq(a, b), star(alt(c, seq(b, a)))))
local function count(n, word)
  if n == 0 then return matches(pattern, word) and 1 or 0 end
  local sum = 0
  for first = 1, 3 do sum = sum + count(n - 1, { head = first, tail = word }) end
  return sum
end
print(string.format("%d", count(9, nil) + count(10, nil)))
