(* Counts a knight's paths that never visit a square twice; a jump off the board is caught by try. *)
let rec sum_over f = function [] -> 0 | x :: rest -> f x + sum_over f rest
let free board x y = try not board.(y).(x) with Invalid_argument _ -> false
let rec paths board jumps x y left =
  if not (free board x y) then 0
  else if left = 0 then 1
  else begin
    board.(y).(x) <- true;
    let count = sum_over (fun (dx, dy) -> paths board jumps (x + dx) (y + dy) (left - 1)) jumps in
    board.(y).(x) <- false;
    count
  end
let jumps = [ (1, 2); (2, 1); (2, -1); (1, -2); (-1, -2); (-2, -1); (-2, 1); (-1, 2) ]
let () = Printf.printf "%d\n" (paths (Array.make_matrix 6 6 false) jumps 2 2 11)
