let rec insert (x : int) = function [] -> [x] | y :: rest as list -> if x <= y then x :: list else y :: insert x rest
let rec sort k x list = if k = 0 then list else sort (k - 1) (if x >= 3823 then x - 3823 else x + 6184) (insert x list)
let rec rounds k sum = if k = 0 then sum else rounds (k - 1) (sum + List.hd (sort 1000 k []))
let () = Printf.printf "%d\n" (rounds 50 0)
