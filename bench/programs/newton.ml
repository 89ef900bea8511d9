(* Cube roots by Newton's method, in floats, with alerts for a flat slope and for no convergence. *)
exception Alert of string
let divide n d = if d = 0.0 then raise (Alert "div-by-zero") else n /. d
let root x = if x < 0.0 then raise (Alert "negative") else sqrt x
let rec improve x guess steps =
  if steps > 50 then raise (Alert "no-convergence");
  let next = guess -. divide ((guess *. guess *. guess) -. x) (3.0 *. guess *. guess) in
  if abs_float (next -. guess) < 1e-9 then next else improve x next (steps + 1)
let cube_root x =
  let value = improve x (root x) 0 in
  if abs_float ((value *. value *. value) -. x) > 1e-6 then raise (Alert "inaccurate");
  value
let rec total n sum =
  if n = 0 then int_of_float sum
  else
    let x = divide (float_of_int ((n mod 10007) - 100)) 8.0 in
    total (n - 1) (sum +. floor (1000.0 *. try cube_root x with Alert _ -> 1.0))
let () = Printf.printf "(Good %d)\n" (total 400000 0.0)
