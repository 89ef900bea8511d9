(* Sums a float formula of remainders, whole and fractional powers, square roots and floors. *)
let distance x y = sqrt ((x ** 2.) +. (y ** 2.))
let growth rate years = (1. +. (rate /. 100.)) ** float years

let term k =
  let x = Float.rem (float k *. 0.3719) 11.310713 +. 0.1 in
  let y = (x ** 1.5) +. (float k ** 0.25) in
  int_of_float (floor ((distance x y *. growth x (k mod 8)) +. ((x ** 3.) /. 7.)))

let rec total k sum = if k = 0 then sum else total (k - 1) (sum + term k)
let () = Printf.printf "%d\n" (total 1600000 0)
