(* Multiplies 1000, 999, ... 0 by plain recursion, leaves early at the 0, and counts the runs that gave 0. *)
exception Done of int

let rec product = function
  | [] -> 1
  | 0 :: _ -> raise (Done 0)
  | x :: rest -> x * product rest

let run_product xs = try product xs with Done result -> result
let rec enumerate i = if i < 0 then [] else i :: enumerate (i - 1)

let rec repeat n xs zeros =
  if n = 0 then zeros
  else if run_product xs = 0 then repeat (n - 1) xs (zeros + 1)
  else repeat (n - 1) xs zeros

let () = Printf.printf "%d\n" (repeat 8000 (enumerate 1000) 0)
