(* The Josephus game, on a ring of linked records. *)
type player = { name : int; mutable next : player }
let ring size =
  let rec first = { name = 1; next = first } in
  let last = ref first in
  for name = 2 to size do
    let player = { name; next = first } in
    !last.next <- player;
    last := player
  done;
  !last
let survivor size count =
  let at = ref (ring size) in
  for _ = size downto 2 do
    for _ = 2 to count do at := !at.next done;
    !at.next <- !at.next.next
  done;
  !at.name
let rec games size sum = if size = 1 then sum else games (size - 1) (sum + survivor size 13)
let () = Printf.printf "%d\n" (games 2250 0)
