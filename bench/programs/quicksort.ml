(* Sorts lists of pseudo-random numbers, sums them, and hashes them with map, filter and fold. *)
let rec randoms n seed =
  if n = 0 then [] else (seed mod 10000) :: randoms (n - 1) (seed * 16807 mod 2147483647)

let rec partition (pivot : int) = function
  | [] -> ([], [])
  | x :: rest ->
      let low, high = partition pivot rest in
      if x < pivot then (x :: low, high) else (low, x :: high)

let rec sort = function
  | [] -> []
  | pivot :: rest ->
      let low, high = partition pivot rest in
      sort low @ (pivot :: sort high)

let rec sum = function [] -> 0 | x :: rest -> x + sum rest
let is_odd n = n mod 2 = 1
let square n = n * n
let mix hash n = ((hash * 31) + n) mod 1000003

let rec run round total =
  if round = 0 then total
  else
    let sorted = sort (randoms 2000 round) in
    let hash = sorted |> List.filter is_odd |> List.map square |> List.fold_left mix 0 in
    run (round - 1) (total + sum sorted + hash)

let () = Printf.printf "%d\n" (run 30 0)
