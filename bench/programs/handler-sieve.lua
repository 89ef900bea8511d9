-- Sums the primes below a limit by trial division, with one nested handler for each prime found.
local function primes(i, limit, sum, prime)
  if i >= limit then return sum end
  if prime(i) then
    return primes(i + 1, limit, sum + i, function(e)
      if e % i == 0 then return false end
      return prime(e)
    end)
  end
  return primes(i + 1, limit, sum, prime)
end

print(string.format("%d", primes(2, 20000, 0, function() return true end)))
