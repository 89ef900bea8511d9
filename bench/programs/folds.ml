let rec map f = function [] -> [] | x :: rest -> let y = f x in y :: map f rest
let rec fold f sum = function [] -> sum | x :: rest -> fold f (f sum x) rest
let rec upto n = if n = 0 then [] else n :: upto (n - 1)
let add a b = a + b
let compose f g x = f (g x)
let numbers = upto 500
let rec rounds k sum =
  if k = 0 then sum
  else
    let adders = map add numbers in
    let moved = map (compose (add k) (add 1)) numbers in
    rounds (k - 1) (fold add sum moved + fold (fun x f -> f x) 0 adders)
let () = Printf.printf "%d\n" (rounds 10000 0)
