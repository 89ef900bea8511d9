let rec ack m n = if m = 0 then n + 1 else if n = 0 then ack (m - 1) 1 else ack (m - 1) (ack m (n - 1))
let rec repeat k sum = if k = 0 then sum else repeat (k - 1) (sum + ack 3 7)
let () = Printf.printf "%d\n" (repeat 80 0)
