(* Reads a simulated file whose line i has i dollars, emits the count of each line, and sums the counts. *)
exception Stop of int

let rec parse read emit line left count total =
  match read line left with
  | '$', line, left -> parse read emit line left (count + 1) total
  | '\n', line, left -> parse read emit line left 0 (emit count total)
  | _ -> raise (Stop total)

let feed lines emit =
  let read line left =
    if line > lines then ('\000', line, left)
    else if left = 0 then ('\n', line + 1, line + 1)
    else ('$', line, left - 1)
  in
  parse read emit 0 0 0 0

let catch_stop lines emit = try feed lines emit with Stop total -> total
let () = Printf.printf "%d\n" (catch_stop 4000 (fun count total -> total + count))
