let rec tak (x : int) y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z
let () = Printf.printf "%d\n" (tak 34 22 12)
