(* Edit distance between lists, a row at a time, with the cost of a change as a closure. *)
let rec word length letter stride =
  if length = 0 then []
  else if letter >= 26 then word length (letter - 26) stride
  else letter :: word (length - 1) (letter + stride) stride
let rec first_row ys n = match ys with [] -> [ n ] | _ :: more -> n :: first_row more (n + 1)
let rec next_row cost x ys above left =
  match (ys, above) with
  | y :: more, diagonal :: (up :: _ as rest) ->
    left :: next_row cost x more rest (Int.min (Int.min left up + 1) (diagonal + cost x y))
  | _ -> [ left ]
let rec last = function [] -> failwith "last" | [ x ] -> x | _ :: rest -> last rest
let distance cost xs ys = last (List.fold_left (fun row x -> next_row cost x ys row (List.hd row + 1)) (first_row ys 0) xs)
let changing price (x : int) y = if x = y then 0 else price
let rec rounds k sum =
  if k = 0 then sum
  else
    let xs = word 60 k 7 and ys = word 50 (k + k) 11 in
    rounds (k - 1) (sum + distance (changing 1) xs ys + distance (changing 2) ys xs)
let () = Printf.printf "%d\n" (rounds 600 0)
