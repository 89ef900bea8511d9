-- A spreadsheet whose cells tell their watchers when they change; it keeps the sum and the peak of a column.
local function cell(value) return { value = value } end
local function watch(c, action) c.watchers = { action, c.watchers } end
local function set(c, value)
  if c.value == value then return end
  c.value = value
  local watchers = c.watchers
  while watchers do
    watchers[1]()
    watchers = watchers[2]
  end
end
local function formula(f, a, b)
  local result = cell(f(a.value, b.value))
  local function refresh() set(result, f(a.value, b.value)) end
  watch(a, refresh)
  watch(b, refresh)
  return result
end
local function column(n) if n > 0 then return { cell(n), column(n - 1) } end end
local function running(f, above, cells)
  while cells do above, cells = formula(f, above, cells[1]), cells[2] end
  return above
end
local function plus(a, b) return a + b end
local function minus(a, b) return a - b end
local function larger(a, b) return a > b and a or b end
local cells = column(30)
local report = formula(minus, running(plus, cell(0), cells), running(larger, cell(0), cells))
local entry, total = 1, 0
for _ = 1, 13000 do
  local rest = cells
  while rest do
    set(rest[1], entry)
    entry = entry >= 620 and entry - 620 or entry + 377
    total, rest = total + report.value, rest[2]
  end
end
print(string.format("%d", total))
