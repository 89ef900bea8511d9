(* Raising through 3 frames. *)
Let Rec dive depth = Function k -> If depth = 0 Then Raise (#Found k) Else 1 + dive (depth - 1) k In
Let Rec rounds k = Function sum -> If k = 0 Then sum Else rounds (k - 1) (sum + (Try dive 3 k With #Found n -> n)) In
rounds 3000000 0
