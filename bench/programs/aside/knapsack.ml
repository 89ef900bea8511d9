(* Packs a knapsack by trying each item in and out; the answer is the best value plus the weight of that load. *)
let wrap n limit = if n > limit then n - limit else n
let rec stock n weight value =
  if n = 0 then [] else (weight, value) :: stock (n - 1) (wrap (weight + 7) 23) (wrap (value + 19) 47)
let rec best items room =
  match items with
  | [] -> (0, [])
  | ((weight, value) as item) :: rest ->
    let without = best rest room in
    if weight > room then without
    else
      let worth, load = best rest (room - weight) in
      if worth + value > fst without then (worth + value, item :: load) else without
let weigh load = List.fold_left (fun sum (weight, _) -> sum + weight) 0 load
let () =
  let worth, load = best (stock 23 5 12) 125 in
  Printf.printf "%d\n" (worth + weigh load)
