(* A stack calculator for postfix expressions, which recovers from each kind of mistake. *)
type token = Num of int | Add | Sub | Mul | Div | Pow | Dup
exception Underflow
exception Overflow
exception Unknown_word
let operate op a b =
  let value = match op with Add -> a + b | Sub -> a - b | Mul -> a * b | Div -> a / b | _ -> raise Unknown_word in
  if abs value > 1000000 then raise Overflow else value
let top = function [] -> raise Underflow | x :: _ -> x
let step stack token =
  match (token, stack) with
  | Num n, _ -> n :: stack
  | Dup, _ -> top stack :: stack
  | op, b :: a :: rest -> operate op a b :: rest
  | _ -> raise Underflow
let evaluate tokens = top (List.fold_left step [] tokens)
let expression n =
  let x = Num (n mod 1100) and y = Num (n mod 17) in
  if n mod 23 = 0 then [ x; y; Add; Mul ]
  else if n mod 29 = 0 then [ x; y; Pow ]
  else if n mod 2 = 0 then [ x; Dup; Mul; y; Div; Num 7; Add ]
  else [ x; y; Add; Num 3; Mul; x; y; Mul; Add; Num 5; Sub ]
let answer n = try evaluate (expression n) with Division_by_zero -> 1 | Underflow -> 2 | Overflow -> 3 | Unknown_word -> 4
let rec total n sum = if n = 0 then sum else total (n - 1) (sum + answer n)
let () = Printf.printf "(Good %d)\n" (total 150000 0)
