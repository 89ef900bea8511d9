let rec paths n = if n < 2. then 1. else paths (n -. 1.) +. paths (n -. 2.)
let rec halves k sum = if k = 0. then sum else halves (k -. 1.) (sum +. (k /. 2.))
let () = Printf.printf "%.0f\n" (paths 33. +. halves 10000000. 0.)
