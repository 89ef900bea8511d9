(* Counts a state down to 0 through the handlers get and set, and sums the values that it reads. *)
type handler = { get : int -> int; set : int -> int }

let rec countdown h state sum =
  let i = h.get state in
  if i = 0 then sum else countdown h (h.set (i - 1)) (sum + i)

let () =
  let h = { get = (fun state -> state); set = (fun value -> value) } in
  Printf.printf "%d\n" (countdown h 8000000 0)
