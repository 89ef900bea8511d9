(* Building, reversing, appending, merging and searching short lists. *)
let range n = List.init n (fun i -> i)
let rec scale xs k = match xs with [] -> [] | x :: rest -> (k * x) :: scale rest k
let rec merge (xs : int list) ys =
  match (xs, ys) with
  | [], _ -> ys
  | _, [] -> xs
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'
let rec number_from xs i = match xs with [] -> [] | x :: rest -> (x, i) :: number_from rest (i + 1)
let rec search keys both table sum =
  match keys with
  | [] -> sum
  | key :: rest ->
    let place = Option.value (List.assoc_opt key table) ~default:0 in
    search rest both table (sum + (if List.mem key both then 1 else 0) + place + List.nth both key)
let turn k =
  let xs = scale (range 60) (2 + (k mod 5)) and ys = scale (range 40) (3 + (k mod 7)) in
  let merged = merge xs ys in
  let both = List.rev merged @ xs in
  List.length both + search (range 12) both (number_from merged 0) 0
let rec turns k sum = if k = 0 then sum else turns (k - 1) (sum + turn k)
let () = Printf.printf "(Good %d)\n" (turns 3000 0)
