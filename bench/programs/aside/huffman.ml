(* Builds Huffman trees, encodes a message with each and decodes it again; adds up the bits and the symbols. *)
type tree = Leaf of int | Node of tree * tree
let rec insert (entry : int * tree) = function
  | first :: rest when fst entry > fst first -> first :: insert entry rest
  | forest -> entry :: forest
let rec leaves n weight = if n = 0 then [] else insert (weight, Leaf n) (leaves (n - 1) (weight + n))
let rec build = function
  | [] -> invalid_arg "build"
  | [(_, tree)] -> tree
  | (weight, tree) :: (weight2, tree2) :: others -> build (insert (weight + weight2, Node (tree, tree2)) others)
let rec codes tree path table =
  match tree with
  | Leaf symbol -> (symbol, path) :: table
  | Node (left, right) -> codes left (0 :: path) (codes right (1 :: path) table)
let rec encode text table =
  match text with [] -> [] | symbol :: rest -> List.rev_append (List.assq symbol table) (encode rest table)
let rec decode root tree bits =
  match tree, bits with
  | Leaf symbol, _ -> symbol :: decode root root bits
  | Node _, [] -> []
  | Node (left, right), bit :: rest -> decode root (if bit = 0 then left else right) rest
let rec message n symbol = if n = 0 then [] else symbol :: message (n - 1) (if symbol > 19 then symbol - 19 else symbol + 7)
let rec rounds i text total =
  if i = 0 then total
  else
    let tree = build (leaves 26 i) in
    let bits = encode text (codes tree [] []) in
    rounds (i - 1) text (total + List.length bits + List.fold_left ( + ) 0 (decode tree tree bits))
let () = Printf.printf "%d\n" (rounds 1000 (message 400 1) 0)
