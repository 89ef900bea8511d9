(* A list of two million stays live while reversed copies come and go. *)
Let Rec upto n = Function list -> If n = 0 Then list Else upto (n - 1) {head = n; tail = list} In
Let Rec reverse list = Function out -> If list = 0 Then out Else reverse list.tail {head = list.head; tail = out} In
Let big = upto 2000000 0 In
Let Rec rounds k = Function sum -> If k = 0 Then sum Else rounds (k - 1) (sum + (reverse big 0).head) In
rounds 6 0
