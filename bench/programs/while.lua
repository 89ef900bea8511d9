local total = 0
for i = 0, 7999 do
  for j = 0, i - 1 do
    if j + j == i then total = total - 1 else total = total + j end
  end
end
print(total)
