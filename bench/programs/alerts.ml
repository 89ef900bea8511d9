let keep n = if n mod 2 <> 0 then Error "odd" else Ok n
let rec total low high = if low = high then 0 else Result.value (keep low) ~default:1 + total (low + 1) high
let rec rounds k = if k = 0 then 0 else total 0 1000 + rounds (k - 1)
let () = Printf.printf "(Good %d)\n" (rounds 10000)
