type tree = Nil | Node of tree * tree
let rec make depth = if depth = 0 then Nil else Node (make (depth - 1), make (depth - 1))
let rec count = function Nil -> 0 | Node (l, r) -> 1 + count l + count r
let rec churn k sum = if k = 0 then sum else churn (k - 1) (sum + count (make 12))
let () = let big = make 21 in let small = churn 2000 0 in Printf.printf "%d\n" (small + count big)
