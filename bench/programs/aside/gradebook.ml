(* Course marks: impossible scores count as zero, the lowest is dropped, and the mean is curved. *)
type score = { points : int }
type student = { id : int; scores : score list }
exception Too_few
exception Failed
let score points = if points < 0 || points > 100 then invalid_arg "score" else { points }
let rec read_scores id count =
  if count = 0 then []
  else (try score ((id + count) * (count + 30) mod 107) with Invalid_argument _ -> score 0) :: read_scores id (count - 1)
let rec sum = function [] -> 0 | s :: rest -> s.points + sum rest
let rec lowest = function [] -> 100 | s :: rest -> Int.min s.points (lowest rest)
let mean scores =
  if List.length scores < 2 then raise Too_few;
  float_of_int (sum scores - lowest scores) /. float_of_int (List.length scores - 1)
let mark s =
  let value = int_of_float (floor ((0.75 *. mean s.scores) +. 25.5)) in
  if value < 60 then raise Failed else value
let grade_points m = if m >= 85 then 4 else if m >= 75 then 3 else if m >= 65 then 2 else 1
let credit s = match mark s with m -> m * grade_points m | exception Failed -> 0 | exception Too_few -> s.id mod 2
let rec total id so_far =
  if id = 0 then so_far else total (id - 1) (so_far + credit { id; scores = read_scores id (id mod 13) })
let () = Printf.printf "(Good %d)\n" (total 150000 0)
