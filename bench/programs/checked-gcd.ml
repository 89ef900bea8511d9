(* Greatest common divisors and least common multiples, with every call checked before and after. *)
exception Alert of string
let quotient n d = if d = 0 then raise (Alert "div-by-zero") else n / d
let remainder n d = if d = 0 then raise (Alert "div-by-zero") else n mod d
let rec gcd a b =
  if a < 0 || b < 0 then raise (Alert "negative");
  let value = if b = 0 then a else gcd b (remainder a b) in
  if value <= 0 then raise (Alert "no-divisor");
  value
let lcm a b =
  if not (a > 0 && b > 0) then raise (Alert "not-positive");
  let value = quotient a (gcd a b) * b in
  if value > 800000 then raise (Alert "too-large");
  value
let rec row a b size sum = if b < size then row a (b + 1) size (sum + (try lcm a b with Alert _ -> 1)) else sum
let rec table a size sum = if a < size then table (a + 1) size (row a 0 size sum) else sum
let () = Printf.printf "(Good %d)\n" (table 0 920 0)
