(* Fills binary search trees with pseudo-random keys, and looks keys up in them. *)
type tree = Leaf | Node of tree * int * int * tree

let rec insert t key value =
  match t with
  | Leaf -> Node (Leaf, key, value, Leaf)
  | Node (left, k, v, right) ->
      if key < k then Node (insert left key value, k, v, right)
      else if key > k then Node (left, k, v, insert right key value)
      else Node (left, key, value, right)

let rec find t key =
  match t with
  | Leaf -> None
  | Node (left, k, v, right) ->
      if key < k then find left key else if key > k then find right key else Some v

let or_else option default = match option with Some value -> value | None -> default

let rec fill t n seed =
  if n = 0 then t else fill (insert t (seed mod 1000) n) (n - 1) (seed * 16807 mod 2147483647)

let rec probe t n sum = if n = 0 then sum else probe t (n - 1) (sum + or_else (find t (n * 7 mod 1000)) 1)

let rec run round total =
  if round = 0 then total else run (round - 1) (total + probe (fill Leaf 500 (round * 7919)) 2000 0)

let () = Printf.printf "%d\n" (run 150 0)
