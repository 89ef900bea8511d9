(* Scores games of ten-pin bowling; a card that runs out of rolls fails, and counts as zero. *)
exception Unfinished
let make_bowler () =
  let form = ref 0 in
  fun standing ->
    let next = !form + 37 in
    let luck = if next >= 101 then next - 101 else next in
    form := luck;
    if luck < 30 then standing else if standing < 3 then 0 else if luck < 70 then standing - 1 else standing - 3
let rec card bowl rolls =
  if rolls <= 0 then []
  else
    let first = bowl 10 in
    if first = 10 then 10 :: card bowl (rolls - 1)
    else
      let second = bowl (10 - first) in
      first :: second :: card bowl (rolls - 2)
let rec score rolls frames =
  if frames = 0 then 0
  else
    match rolls with
    | 10 :: (second :: third :: _ as rest) -> 10 + second + third + score rest (frames - 1)
    | first :: second :: (third :: _ as later) when first + second = 10 -> 10 + third + score later (frames - 1)
    | first :: second :: later when first + second < 10 -> first + second + score later (frames - 1)
    | _ -> raise Unfinished
let rec season bowl games rolls total =
  if games = 0 then total
  else
    let game = card bowl rolls in
    let points = try score game 10 with Unfinished -> 0 in
    season bowl (games - 1) (if rolls = 24 then 16 else rolls + 1) (total + points)
let () = Printf.printf "%d\n" (season (make_bowler ()) 120000 16 0)
