(* Passes batches of thermometer readings down a pipeline of processes that convert, screen and smooth them. *)
type reading = { hour : int; degrees : float }
type message = Reading of reading | Flush
type 'a process = { mail : 'a Queue.t; mutable asleep : ('a -> unit) option }

let ready : (unit -> unit) Queue.t = Queue.create ()
let receive p k = if Queue.is_empty p.mail then p.asleep <- Some k else k (Queue.pop p.mail)

let spawn body =
  let p = { mail = Queue.create (); asleep = None } in
  Queue.push (fun () -> body p) ready;
  p

let send p m =
  match p.asleep with
  | None -> Queue.push m p.mail
  | Some k -> p.asleep <- None; Queue.push (fun () -> k m) ready

let celsius r = { r with degrees = (r.degrees -. 32.) *. 5. /. 9. }

let rec converter next self =
  receive self (fun m ->
      send next (match m with Reading r -> Reading (celsius r) | Flush -> Flush);
      converter next self)

let rec screen next self =
  receive self (fun m ->
      (match m with
      | Reading r -> if r.degrees > -10. && r.degrees < 40. then send next m
      | Flush -> send next m);
      screen next self)

let rec smoother boss mean high self =
  receive self (function
    | Reading { degrees = d; _ } -> smoother boss ((mean *. 0.9) +. (d *. 0.1)) (Float.max high d) self
    | Flush -> send boss (mean, high); smoother boss mean (-100.) self)

let rec days first day total self =
  if day = 0 then Printf.printf "%.0f\n" (floor (total *. 100.))
  else begin
    for hour = 0 to 23 do
      send first (Reading { hour; degrees = float (((day * 37) + (hour * hour * 11)) mod 1201) /. 10. })
    done;
    send first Flush;
    receive self (fun (mean, high) -> days first (day - 1) (total +. mean +. high) self)
  end

let main self =
  let third = spawn (smoother self 0. (-100.)) in
  let second = spawn (screen third) in
  days (spawn (converter second)) 16000 0. self

let () =
  ignore (spawn main);
  while not (Queue.is_empty ready) do Queue.pop ready () done
