let rec upto n list = if n = 0 then list else upto (n - 1) (n :: list)
let big = upto 2000000 []
let rec rounds k sum = if k = 0 then sum else rounds (k - 1) (sum + List.hd (List.rev big))
let () = Printf.printf "%d\n" (rounds 6 0)
