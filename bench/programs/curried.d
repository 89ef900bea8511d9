(* Curried calls: Ackermann's function, many times. *)
Let Rec ack m = Function n ->
  If m = 0 Then n + 1 Else If n = 0 Then ack (m - 1) 1 Else ack (m - 1) (ack m (n - 1)) In
Let Rec repeat k = Function sum -> If k = 0 Then sum Else repeat (k - 1) (sum + ack 3 7) In
repeat 80 0
