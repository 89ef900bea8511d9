(* Sums the primes below a limit by trial division, with one nested handler for each prime found. *)
let rec primes i limit sum prime =
  if i >= limit then sum
  else if prime i then
    primes (i + 1) limit (sum + i) (fun e -> if e mod i = 0 then false else prime e)
  else primes (i + 1) limit sum prime

let () = Printf.printf "%d\n" (primes 2 20000 0 (fun _ -> true))
