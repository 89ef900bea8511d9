(* Builds lines of words and numbers, splits them, scores each word, and joins their abbreviations. *)
let rec sentence seed left line =
  let word = String.sub "thequickbrownfoxjumpsoverit" (seed mod 17) (3 + (seed mod 7)) in
  if left = 0 then line ^ word
  else
    sentence (((seed * 75) + 74) mod 65537) (left - 1)
      (line ^ word ^ " " ^ string_of_int (seed mod 1000) ^ " ")

let count_vowel count = function 'a' | 'e' | 'i' | 'o' | 'u' -> count + 1 | _ -> count

let score sum word =
  match int_of_string_opt word with
  | Some n -> sum + n
  | None -> sum + (String.length word * String.fold_left count_vowel 0 word)

let abbreviate word = String.sub word 0 (min 3 (String.length word)) ^ "."

let rec run n total =
  if n = 0 then total
  else
    let words = String.split_on_char ' ' (sentence n 12 "") in
    let short = words |> List.map abbreviate |> String.concat "-" in
    run (n - 1) (total + List.fold_left score 0 words + String.length short)

let () = Printf.printf "%d\n" (run 20000 0)
