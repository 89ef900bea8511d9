(* Binomial coefficients, each read from a row of Pascal's triangle that is built by zipping lists. *)
let rec iterate f n x = if n = 0 then x else iterate f (n - 1) (f x)
let rec sum_to n f = if n = 0 then 0 else f n + sum_to (n - 1) f
let next_row row = List.map2 ( + ) (0 :: row) (row @ [0])
let choose n k = List.nth (iterate next_row n [1]) k
let () = Printf.printf "%d\n" (sum_to 6 (fun _ -> sum_to 36 (fun n -> sum_to n (choose n))))
