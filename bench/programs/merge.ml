let rec merge before a b =
  match (a, b) with
  | [], rest | rest, [] -> rest
  | x :: xs, y :: ys -> if before y x then y :: merge before a ys else x :: merge before xs b
let rec split list a b = match list with [] -> (a, b) | x :: rest -> split rest (x :: b) a
let rec sort before = function
  | ([] | [ _ ]) as list -> list
  | list -> let a, b = split list [] [] in merge before (sort before a) (sort before b)
let rec scatter k x list = if k = 0 then list else scatter (k - 1) (if x >= 38231 then x - 38231 else x + 61772) (x :: list)
let rec rounds k sum =
  if k = 0 then sum
  else
    let list = scatter 20000 k [] in
    rounds (k - 1) (sum + List.hd (sort (fun (a : int) b -> a < b) list) + List.hd (sort (fun (a : int) b -> a > b) list))
let () = Printf.printf "%d\n" (rounds 20 0)
