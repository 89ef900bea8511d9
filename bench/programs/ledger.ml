(* Payments between two accounts that must stay within bounds; about one call in ten fails. *)
exception Not_an_amount
exception Broken_invariant
type account = { balance : int; entries : int }
type books = { current : account; savings : account; refused : int }
let account balance entries = if balance < 0 || balance > 2000 then raise Broken_invariant else { balance; entries }
let deposit a amount = if amount <= 0 then raise Not_an_amount else account (a.balance + amount) (a.entries + 1)
let withdraw a amount = if amount <= 0 then raise Not_an_amount else account (a.balance - amount) (a.entries + 1)
let save b amount =
  let current = withdraw b.current amount in
  { b with current; savings = deposit b.savings amount }
let earn b amount = { b with current = (try deposit b.current amount with Not_an_amount | Broken_invariant -> b.current) }
let spend b amount = { b with savings = (try withdraw b.savings amount with Not_an_amount | Broken_invariant -> b.savings) }
let refuse b points = { b with refused = b.refused + points }
let post b kind amount =
  match kind with
  | 0 -> earn b amount
  | 1 -> spend b amount
  | _ -> ( try save b amount with Not_an_amount -> refuse b 1 | Broken_invariant -> refuse b 2)
let worth a = a.balance + a.entries
let rec run b n seed =
  if n = 0 then worth b.current + worth b.savings + b.refused
  else run (post b (seed mod 3) (seed mod 400)) (n - 1) (seed * 16807 mod 2147483647)
let () = Printf.printf "(Good %d)\n" (run { current = account 1000 0; savings = account 1000 0; refused = 0 } 800000 42)
