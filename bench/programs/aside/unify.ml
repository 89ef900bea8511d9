(* Unification of types, with an occurs check; counts the pairs of small types that unify, and a clash raises. *)
type ty = Base of int | Var of var | Arrow of ty * ty
and var = { id : int; mutable link : ty option }
exception Clash
let rec resolve = function Var { link = Some t; _ } -> resolve t | t -> t
let rec occurs v t =
  match resolve t with Arrow (arg, result) -> occurs v arg || occurs v result | Var w -> w.id = v.id | Base _ -> false
let bind v t = if occurs v t then raise Clash else v.link <- Some t
let rec unify s t =
  match resolve s, resolve t with
  | Arrow (arg1, result1), Arrow (arg2, result2) -> unify arg1 arg2; unify result1 result2
  | Base m, Base n when m = n -> ()
  | Var v, Var w when v.id = w.id -> ()
  | Var v, other | other, Var v -> bind v other
  | _ -> raise Clash
let fold_pairs f start xs = List.fold_left (fun acc s -> List.fold_left (fun acc t -> f acc s t) acc xs) start xs
let variable id = { id; link = None }
let a = variable 3 and b = variable 4 and c = variable 5
let leaves = [Base 1; Base 2; Var a; Var b; Var c]
let rec types depth = if depth = 0 then leaves else fold_pairs (fun acc s t -> Arrow (s, t) :: acc) leaves (types (depth - 1))
let attempt count s t =
  a.link <- None; b.link <- None; c.link <- None;
  try unify s t; count + 1 with Clash -> count
let () = Printf.printf "%d\n" (fold_pairs attempt 0 (types 2))
