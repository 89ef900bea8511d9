(* A help desk: a bounded queue made of two lists, which raises when it is full or empty. *)
type queue = { mutable front : int list; mutable back : int list; mutable size : int; limit : int }
exception Full of int
exception Empty
let push q x =
  if q.size = q.limit then raise (Full x);
  q.back <- x :: q.back;
  q.size <- q.size + 1
let rec pop q =
  if q.size = 0 then raise Empty;
  match q.front with
  | [] -> q.front <- List.rev q.back; q.back <- []; pop q
  | first :: rest -> q.front <- rest; q.size <- q.size - 1; first
let repeat n action = for i = n downto 1 do action i done
let queue = { front = []; back = []; size = 0; limit = 40 }
let clock = ref 0
let cost = ref 0
let arrive _ = incr clock; try push queue !clock with Full _ -> cost := !cost + 100
let serve n =
  clock := !clock + 2;
  match pop queue with time -> cost := !cost + !clock - time | exception Empty -> cost := !cost + n
let () =
  repeat 28000 (fun _ -> repeat 30 arrive; repeat 15 serve; repeat 28 arrive; repeat 42 serve);
  Printf.printf "%d\n" !cost
