(* Collatz chains: counts their steps with assignment, and finds their peaks with a bare loop. *)
let steps = ref 0
let longest = ref 0
let peaks = ref 0
let rec walk n =
  if n <= 0 then invalid_arg "not-positive"
  else if n = 1 then !steps
  else (incr steps; walk (if n mod 2 = 0 then n / 2 else (3 * n) + 1))
let peak start =
  let rec loop n top = if n = 1 then top else loop (if n mod 2 = 0 then n / 2 else (3 * n) + 1) (Int.max top n) in
  loop start start
let () =
  for n = 50000 downto 1 do
    let before = !steps in
    let chain = walk n - before in
    if chain > !longest then longest := chain;
    peaks := !peaks + peak n
  done;
  Printf.printf "(Good %d)\n" (!steps + !longest + !peaks)
