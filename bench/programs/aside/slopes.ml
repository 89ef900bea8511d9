(* Differentiates small formulas twice, simplifies them, and evaluates them with a handler that supplies the variables. *)
type expr = Num of int | Var of string | Add of expr * expr | Mul of expr * expr

let rec derive by = function
  | Add (a, b) -> Add (derive by a, derive by b)
  | Mul (a, b) -> Add (Mul (derive by a, b), Mul (a, derive by b))
  | Var name when name = by -> Num 1
  | _ -> Num 0

let rec simplify = function
  | Add (a, b) -> (
      match (simplify a, simplify b) with Num 0, e | e, Num 0 -> e | a, b -> Add (a, b))
  | Mul (a, b) -> (
      match (simplify a, simplify b) with
      | Num 0, _ | _, Num 0 -> Num 0
      | Num 1, e | e, Num 1 -> e
      | a, b -> Mul (a, b))
  | e -> e

let rec value variable = function
  | Add (a, b) -> value variable a +. value variable b
  | Mul (a, b) -> value variable a *. value variable b
  | Var name -> variable name
  | Num n -> float n

let rec polynomial degree n =
  if degree = 0 then Var "y" else Add (Num ((n + degree) mod 5), Mul (Var "x", polynomial (degree - 1) n))

let add_slope sum n =
  let curve = polynomial (3 + (n mod 6)) n |> derive "x" |> simplify |> derive "x" |> simplify in
  let variable = function "x" -> float (n mod 16) /. 8. | "y" -> 0.75 | _ -> raise Not_found in
  sum +. value variable curve

let () = Printf.printf "%.0f\n" (floor (List.fold_left add_slope 0. (List.init 5500 Fun.id)))
