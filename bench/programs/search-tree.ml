type tree = Nil | Node of { key : int; mutable count : int; mutable left : tree; mutable right : tree }
let rec insert tree key =
  match tree with
  | Nil -> Node { key; count = 1; left = Nil; right = Nil }
  | Node n ->
      if key = n.key then n.count <- n.count + 1
      else if key < n.key then n.left <- insert n.left key
      else n.right <- insert n.right key;
      tree
let rec fill tree k x = if k = 0 then tree else fill (insert tree x) (k - 1) (if x >= 152789 then x - 152789 else x + 247220)
let rec weigh tree depth =
  match tree with Nil -> 0 | Node n -> (depth * n.count) + weigh n.left (depth + 1) + weigh n.right (depth + 1)
let () = Printf.printf "%d\n" (weigh (fill Nil 700000 200000) 0)
