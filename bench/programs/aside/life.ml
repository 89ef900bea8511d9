(* Conway's game of life on a small board whose edges wrap; adds up the population of each generation. *)
let board () = Array.make_matrix 8 8 0
let wrap i = if i < 0 then 7 else if i > 7 then 0 else i
let three cells x = cells.(wrap (x - 1)) + cells.(x) + cells.(wrap (x + 1))
let fate grid x y =
  let here = grid.(y).(x) in
  let around = three grid.(wrap (y - 1)) x + three grid.(y) x + three grid.(wrap (y + 1)) x - here in
  if around = 3 || (around = 2 && here = 1) then 1 else 0
let step old next =
  let alive = ref 0 in
  for y = 0 to 7 do
    for x = 0 to 7 do
      let cell = fate old x y in
      next.(y).(x) <- cell;
      alive := !alive + cell
    done
  done;
  !alive
let rec run old next generations total =
  if generations = 0 then total else run next old (generations - 1) (total + step old next)
let () =
  let glider = board () in
  List.iter (fun (y, x) -> glider.(y).(x) <- 1) [(0, 1); (1, 2); (2, 0); (2, 1); (2, 2)];
  Printf.printf "%d\n" (run glider (board ()) 20000 0)
