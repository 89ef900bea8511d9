(* Eight clients ping one server, which answers each ping with a running total. *)
type message = Ping of process * int | Pong of int | Done of int | Stop
and process = { mailbox : message Queue.t; mutable waiting : (message -> unit) option }

let ready : (unit -> unit) Queue.t = Queue.create ()

let spawn body =
  let p = { mailbox = Queue.create (); waiting = None } in
  Queue.push (fun () -> body p) ready;
  p

let send p m =
  match p.waiting with
  | Some k -> p.waiting <- None; Queue.push (fun () -> k m) ready
  | None -> Queue.push m p.mailbox

let receive p k = if Queue.is_empty p.mailbox then p.waiting <- Some k else k (Queue.pop p.mailbox)

let rec server total self =
  receive self (function
    | Ping (client, n) ->
        let next = (total + n) mod 1000003 in
        send client (Pong next);
        server next self
    | _ -> ())

let rec client boss host id rounds sum self =
  if rounds = 0 then send boss (Done sum)
  else begin
    send host (Ping (self, id * rounds));
    receive self (function Pong n -> client boss host id (rounds - 1) (sum + n) self | _ -> ())
  end

let main self =
  let host = spawn (server 0) in
  for id = 1 to 8 do ignore (spawn (client self host id 45000 0)) done;
  let rec collect left total =
    if left = 0 then (send host Stop; Printf.printf "%d\n" total)
    else receive self (function Done sum -> collect (left - 1) (total + sum) | _ -> ())
  in
  collect 8 0

let () =
  ignore (spawn main);
  while not (Queue.is_empty ready) do Queue.pop ready () done
