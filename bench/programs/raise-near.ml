exception Found of int
let rec dive depth k = if depth = 0 then raise (Found k) else 1 + dive (depth - 1) k
let rec rounds k sum = if k = 0 then sum else rounds (k - 1) (sum + (try dive 3 k with Found n -> n))
let () = Printf.printf "%d\n" (rounds 3000000 0)
