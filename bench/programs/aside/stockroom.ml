(* A shop's stock in a binary search tree: deliveries add to it, and sales may fail. *)
type tree = Leaf | Node of { item : int; count : int; left : tree; right : tree }
let rec deliver tree item amount =
  match tree with
  | Leaf -> Node { item; count = amount; left = Leaf; right = Leaf }
  | Node n when item < n.item -> Node { n with left = deliver n.left item amount }
  | Node n when item > n.item -> Node { n with right = deliver n.right item amount }
  | Node n -> Node { n with count = n.count + amount }
let rec in_stock tree item =
  match tree with
  | Leaf -> Error `Unknown_item
  | Node n -> if item < n.item then in_stock n.left item else if item > n.item then in_stock n.right item else Ok n.count
let sell tree item amount =
  match in_stock tree item with
  | Error e -> Error e
  | Ok count -> if count < amount then Error `Sold_out else Ok (deliver tree item (-amount))
let rec worth = function Leaf -> 0 | Node n -> (n.item * n.count) + worth n.left + worth n.right
let rec trade tree days seed missed =
  if days = 0 then worth tree + missed
  else
    let item = seed mod 1009 and amount = 1 + (seed mod 7) and next = ((seed * 1103) + 12345) mod 1000003 in
    if days mod 2 = 0 then trade (deliver tree item amount) (days - 1) next missed
    else
      match sell tree item amount with
      | Ok after -> trade after (days - 1) next missed
      | Error _ -> trade tree (days - 1) next (missed + amount)
let () = Printf.printf "(Good %d)\n" (trade Leaf 110000 2024 0)
