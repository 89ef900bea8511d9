(* A spreadsheet whose cells tell their watchers when they change; it keeps the sum and the peak of a column. *)
type cell = { mutable value : int; mutable watchers : (unit -> unit) list }
let cell value = { value; watchers = [] }
let watch c action = c.watchers <- action :: c.watchers
let set c value = if c.value <> value then (c.value <- value; List.iter (fun action -> action ()) c.watchers)
let formula f a b =
  let result = cell (f a.value b.value) in
  let refresh () = set result (f a.value b.value) in
  watch a refresh;
  watch b refresh;
  result
let running f above cells = List.fold_left (formula f) above cells
let () =
  let cells = List.init 30 (fun i -> cell (30 - i)) in
  let sum = running ( + ) (cell 0) cells in
  let report = formula ( - ) sum (running Int.max (cell 0) cells) in
  let entry = ref 1 and total = ref 0 in
  let edit c =
    set c !entry;
    entry := if !entry >= 620 then !entry - 620 else !entry + 377;
    total := !total + report.value in
  for _ = 1 to 13000 do List.iter edit cells done;
  Printf.printf "%d\n" !total
