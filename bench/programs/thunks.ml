(* Lazy streams, whose tails are computed once and then kept. *)
type stream = { head : int; tail : stream Lazy.t }
let rec from n = { head = n; tail = lazy (from (n + 1)) }
let rec zip_with f a b = { head = f a.head b.head; tail = lazy (zip_with f (Lazy.force a.tail) (Lazy.force b.tail)) }
let rec scan f sum s = { head = sum; tail = lazy (scan f (f sum s.head) (Lazy.force s.tail)) }
let rec alternate s = { head = s.head; tail = lazy (alternate (Lazy.force (Lazy.force s.tail).tail)) }
let rec total n s sum = if n = 0 then sum else total (n - 1) (Lazy.force s.tail) (sum + s.head)
let rec rounds k sum =
  if k = 0 then sum
  else
    let numbers = from k in
    rounds (k - 1) (total 200 (zip_with ( - ) (scan ( + ) 0 numbers) (alternate numbers)) sum)
let () = Printf.printf "%d\n" (rounds 1500 0)
