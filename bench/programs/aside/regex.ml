(* Regular expressions as functions with continuations; counts the words over three letters that match one. *)
let letter (c : int) word k = match word with first :: rest when first = c -> k rest | _ -> false
let seq p q word k = p word (fun rest -> q rest k)
let alt p q word k = p word k || q word k
let rec star p word k = k word || p word (fun rest -> star p rest k)
let matches p word = p word (fun rest -> rest = [])
let a = letter 1 and b = letter 2 and c = letter 3
let pattern = seq (star (alt a (alt b c))) (seq (seq a b) (star (alt c (seq b a))))
let rec count n word =
  if n = 0 then (if matches pattern word then 1 else 0)
  else count (n - 1) (1 :: word) + count (n - 1) (2 :: word) + count (n - 1) (3 :: word)
let () = Printf.printf "%d\n" (count 9 [] + count 10 [])
