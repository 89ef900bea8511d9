(* Sends numbered telegrams in Morse code and decodes them again; one with an unknown sign is rejected. *)
exception Unknown of string

let alphabet =
  [ ("e", "."); ("t", "-"); ("a", ".-"); ("o", "---"); ("i", ".."); ("n", "-."); ("s", "..."); ("r", ".-.");
    ("h", "...."); ("m", "--"); ("p", ".--."); (" ", "/"); ("0", "-----"); ("1", ".----"); ("2", "..---");
    ("3", "...--"); ("4", "....-"); ("5", "....."); ("6", "-...."); ("7", "--..."); ("8", "---..") ]

let rec assoc key = function
  | [] -> raise (Unknown key)
  | (k, value) :: rest -> if String.equal k key then value else assoc key rest

let translate signs table = List.map (fun sign -> assoc sign table) signs
let chars s = List.init (String.length s) (fun i -> String.make 1 s.[i])

let charge message forth back =
  try
    let morse = String.concat " " (translate (chars message) forth) in
    let heard = String.concat "" (translate (String.split_on_char ' ' morse) back) in
    if heard = message then String.length morse else 0
  with Unknown _ -> 1

let rec office n forth back bill =
  if n = 0 then bill
  else office (n - 1) forth back (bill + charge ("meet the train at station " ^ string_of_int n ^ " stop") forth back)

let () = Printf.printf "%d\n" (office 28000 alphabet (List.map (fun (a, b) -> (b, a)) alphabet) 0)
