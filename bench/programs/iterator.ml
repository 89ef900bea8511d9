(* Emits each number of a range to a handler, which adds them up. *)
let rec range low high state emit =
  if low > high then state else range (low + 1) high (emit low state) emit

let () = Printf.printf "%d\n" (range 0 15000000 0 (fun value sum -> sum + value))
