let rec loop row k i sum =
  if k = 0 then sum
  else loop row (k - 1) (if i = 3 then 0 else i + 1) (sum + (try if i < Array.length row then row.(i) else raise Exit with Exit -> i))
let () = Printf.printf "%d\n" (loop [| 5; 7; 9 |] 16000000 0 0)
