(* A vending machine serves a stream of customers, logs its sales, and throws when it must refuse. *)
type machine = { credit : int; stock : int; takings : int }
type action = Insert of int | Buy of string | Refund | Restock
type level = Info | Warning

exception Refused of string

let price = function
  | "tea" -> 60 | "coffee" -> 85 | "soup" -> 120
  | item -> raise (Refused ("no such item as " ^ item))

let step log m = function
  | Insert c -> ({ m with credit = m.credit + c }, 0)
  | Buy item ->
      let cost = price item in
      if m.stock = 0 then raise (Refused "sold out");
      if m.credit < cost then raise (Refused ("insert " ^ string_of_int (cost - m.credit) ^ " more"));
      ({ credit = m.credit - cost; stock = m.stock - 1; takings = m.takings + cost }, log Info ("sold " ^ item))
  | Refund -> ({ m with credit = 0 }, log Info ("returned " ^ string_of_int m.credit))
  | Restock -> ({ m with stock = 3 }, 0)

let choose = function
  | 0 -> Buy "tea" | 1 -> Buy "coffee" | 2 -> Buy "soup" | 3 -> Buy "cake"
  | 4 -> Refund | 5 -> Restock | 6 -> Insert 5 | 7 -> Insert 10
  | roll -> if roll < 13 then Insert 25 else Insert 100

let rec serve log m customers seed written =
  if customers = 0 then m.takings + written
  else
    let next, n = try step log m (choose (seed mod 16)) with Refused why -> (m, log Warning why) in
    serve log next (customers - 1) (seed * 48271 mod 2147483647) (written + n)

let () =
  let log level text = String.length (match level with Warning -> "WARNING: " ^ text | Info -> text) in
  Printf.printf "%d\n" (serve log { credit = 0; stock = 3; takings = 0 } 800000 42 0)
