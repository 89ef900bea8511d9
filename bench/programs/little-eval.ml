(* An evaluator for expression trees; an environment is a function, and an unbound name raises. *)
type expr = Num of int | Var of int | Plus of expr * expr | Minus of expr * expr | Bind of int * expr * expr | Or_else of expr * expr
exception Unbound of int
let empty name = raise (Unbound name)
let extend env (name : int) value wanted = if wanted = name then value else env wanted
let rec eval e env =
  match e with
  | Num n -> n
  | Var name -> env name
  | Plus (a, b) -> eval a env + eval b env
  | Minus (a, b) -> eval a env - eval b env
  | Bind (name, bound, body) -> eval body (extend env name (eval bound env))
  | Or_else (a, b) -> ( try eval a env with Unbound _ -> eval b env)
let rec build = function
  | 0 -> Plus (Var 0, Num 3)
  | 1 -> Bind (1, Or_else (Var 4, Num 2), Plus (build 0, Var 1))
  | depth -> Bind (depth, Plus (Var 0, Num depth), Plus (build (depth - 1), Minus (Var depth, build (depth - 2))))
let program = build 12
let rec runs k sum = if k = 0 then sum else runs (k - 1) (sum + eval program (extend empty 0 k))
let () = Printf.printf "%d\n" (runs 2500 0)
