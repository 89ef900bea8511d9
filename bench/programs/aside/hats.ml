(* Lists every way to hand back some hats, and counts the ways in which nobody gets their own. *)
let count test list = List.fold_left (fun n x -> if test x then n + 1 else n) 0 list
let rec insertions x = function
  | [] -> [[x]]
  | first :: rest as list -> (x :: list) :: List.map (fun tail -> first :: tail) (insertions x rest)
let rec orders = function [] -> [[]] | first :: rest -> List.concat_map (insertions first) (orders rest)
let rec all_wrong owner = function [] -> true | hat :: rest -> hat <> owner && all_wrong (owner + 1) rest
let mixups n = count (all_wrong 1) (orders (List.init n succ))
let rec parties i total = if i = 0 then total else parties (i - 1) (total + mixups 7)
let () = Printf.printf "%d\n" (parties 20 0)
