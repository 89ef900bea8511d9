(* Writes lines such as "item12=345", and takes them apart again. *)
let line n =
  let key = "item" ^ string_of_int (n mod 1000) in
  if n mod 13 = 0 then key ^ "=" ^ "none" else Printf.sprintf "%s=%d" key (n * 7)
let rec find text mark at =
  if at = String.length text then raise Not_found else if text.[at] = mark then at else find text mark (at + 1)
let score text =
  let at = find text '=' 0 in
  let key = String.sub text 0 at in
  let digits = String.sub text (at + 1) (String.length text - at - 1) in
  let amount = Option.value (int_of_string_opt digits) ~default:0 in
  String.length text + if key = "item7" then 2 * amount else amount
let rec total n sum = if n = 0 then sum else total (n - 1) (sum + score (line n))
let () = Printf.printf "(Good %d)\n" (total 300000 0)
