(* Closures over a cell, in a record. *)
Let open = Function start -> Let balance = Ref start In
  {deposit = Function n -> balance := !balance + n; read = Function unit -> !balance} In
Let Rec fill account = Function k -> If k = 0 Then account.read 0 Else (account.deposit k; fill account (k - 1)) In
Let Rec total i = Function sum -> If i = 0 Then sum Else total (i - 1) (sum + fill (open i) 10) In
total 3000000 0
