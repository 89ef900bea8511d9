type account = { deposit : int -> unit; read : unit -> int }
let open_ start =
  let balance = ref start in
  { deposit = (fun n -> balance := !balance + n); read = (fun () -> !balance) }
let rec fill account k = if k = 0 then account.read () else (account.deposit k; fill account (k - 1))
let rec total i sum = if i = 0 then sum else total (i - 1) (sum + fill (open_ i) 10)
let () = Printf.printf "%d\n" (total 3000000 0)
