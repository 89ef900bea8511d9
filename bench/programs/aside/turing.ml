(* A Turing machine counts in binary until no rule fits; the answer is the number of its steps. *)
type rule = { state : int; read : int; write : int; right : bool; next : int }
exception Halt of int
let blank = 2
let rule state read write right next = { state; read; write; right; next }
let counter = [rule 0 0 0 true 0; rule 0 1 1 true 0; rule 0 blank blank false 1; rule 1 1 0 false 1; rule 1 0 1 true 0]
let rec find rules state symbol =
  match rules with
  | [] -> raise (Halt state)
  | r :: more -> if r.state = state && r.read = symbol then r else find more state symbol
let push side symbol = side := symbol :: !side
let pop side = match !side with [] -> blank | symbol :: rest -> side := rest; symbol
let run rules input =
  let left = ref [] and right = ref input in
  let symbol = ref (pop right) and state = ref 0 and steps = ref 0 in
  (try
     while true do
       let r = find rules !state !symbol in
       if r.right then (push left r.write; symbol := pop right) else (push right r.write; symbol := pop left);
       state := r.next;
       incr steps
     done
   with Halt _ -> ());
  !steps
let () = Printf.printf "%d\n" (run counter (List.init 19 (fun _ -> 0)))
