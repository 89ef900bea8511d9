let rec safe (column : int) gap = function
  | [] -> true
  | other :: rest -> not (other = column || other + gap = column || other - gap = column) && safe column (gap + 1) rest
let rec ways n row column placed =
  if row = n then 1 else if column = n then 0
  else (if safe column 1 placed then ways n (row + 1) 0 (column :: placed) else 0) + ways n row (column + 1) placed
let () = Printf.printf "%d\n" (ways 11 0 0 [])
