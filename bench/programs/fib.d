(* Plain recursion. *)
Let Rec fib n = If n = 0 Then 0 Else If n = 1 Then 1 Else fib (n - 1) + fib (n - 2) In
fib 37
