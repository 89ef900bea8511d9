(* Writes Roman numerals and reads them back; some are out of range, and some have a stray letter. *)
exception Out_of_range
exception Not_a_numeral
let numerals =
  [ ("M", 1000); ("CM", 900); ("D", 500); ("CD", 400); ("C", 100); ("XC", 90); ("L", 50); ("XL", 40); ("X", 10);
    ("IX", 9); ("V", 5); ("IV", 4); ("I", 1) ]
let rec spell n choices =
  match choices with
  | (text, worth) :: rest when n > 0 -> if n >= worth then text ^ spell (n - worth) choices else spell n rest
  | _ -> ""
let to_roman n = if n < 1 || n > 3999 then raise Out_of_range else spell n numerals
let starts_with text prefix = String.length text >= String.length prefix && String.sub text 0 (String.length prefix) = prefix
let rec from_roman text choices =
  match choices with
  | _ when text = "" -> 0
  | [] -> raise Not_a_numeral
  | (prefix, worth) :: _ when starts_with text prefix ->
    let used = String.length prefix in
    worth + from_roman (String.sub text used (String.length text - used)) choices
  | _ :: rest -> from_roman text rest
let round_trip n =
  try
    let text = to_roman (n mod 4200) in
    let typed = if n mod 19 = 0 then text ^ "Q" else text in
    from_roman typed numerals + String.length typed
  with Out_of_range -> 1 | Not_a_numeral -> 2
let rec total n sum = if n = 0 then sum else total (n - 1) (sum + round_trip n)
let () = Printf.printf "(Good %d)\n" (total 90000 0)
