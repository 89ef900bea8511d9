(* A scheduler: repeating jobs wait in a skew heap, and each is a closure that adds to a tally. *)
type 'a heap = Empty | Node of 'a * 'a heap * 'a heap
type job = { time : int; period : int; action : int -> unit }
let rec meld before a b =
  match (a, b) with
  | Empty, heap | heap, Empty -> heap
  | Node (top, left, right), Node (other, _, _) ->
    if before other top then meld before b a else Node (top, meld before right b, left)
let insert before job heap = meld before (Node (job, Empty, Empty)) heap
let earlier a b = a.time < b.time
let rec jobs n tally =
  if n = 0 then Empty
  else insert earlier { time = n; period = n + 20; action = (fun time -> tally := !tally + time + n) } (jobs (n - 1) tally)
let rec run heap turns =
  match heap with
  | Node (job, left, right) when turns > 0 ->
    job.action job.time;
    run (insert earlier { job with time = job.time + job.period } (meld earlier left right)) (turns - 1)
  | _ -> ()
let () =
  let tally = ref 0 in
  run (jobs 200 tally) 300000;
  Printf.printf "%d\n" !tally
