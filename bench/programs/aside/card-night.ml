(* Plays hands of twenty-one; a handler draws the cards and moves the shuffler's state on, and going bust throws. *)
type card = Rank of int | Jack | Queen | King | Ace
type who = Player | Dealer

exception Bust of who

let points = function Ace -> 1 | Rank n -> n | Jack | Queen | King -> 10
let rec sum = function [] -> 0 | c :: rest -> points c + sum rest

let worth hand =
  let low = sum hand in
  if List.mem Ace hand && low <= 11 then low + 10 else low

let rec play draw who hand stand =
  let total = worth hand in
  if total > 21 then raise (Bust who)
  else if total >= stand then total
  else play draw who (draw () :: hand) stand

let round draw stand =
  try
    let mine = play draw Player [] stand in
    let theirs = play draw Dealer [] 17 in
    if mine > theirs then 10 else if mine < theirs then -10 else 0
  with Bust Player -> -10 | Bust Dealer -> 10

let rec evening draw rounds purse =
  if rounds = 0 then purse else evening draw (rounds - 1) (purse + round draw (14 + (rounds mod 5)))

let () =
  let state = ref 2024 in
  let draw () =
    state := ((!state * 1664525) + 1013904223) mod 4294967296;
    match !state mod 13 with 0 -> King | 1 -> Ace | 11 -> Jack | 12 -> Queen | n -> Rank n
  in
  Printf.printf "%d\n" (evening draw 160000 1000000)
