(* Curried functions as arguments: map and fold, each used at several types. *)
Let Rec map f = Function list -> If list = 0 Then 0 Else {head = f list.head; tail = map f list.tail} In
Let Rec fold f = Function sum -> Function list -> If list = 0 Then sum Else fold f (f sum list.head) list.tail In
Let Rec upto n = If n = 0 Then 0 Else {head = n; tail = upto (n - 1)} In
Let add = Function a -> Function b -> a + b In
Let compose = Function f -> Function g -> Function x -> f (g x) In
Let numbers = upto 500 In
Let Rec rounds k = Function sum -> If k = 0 Then sum Else
  Let adders = map add numbers In
  Let moved = map (compose (add k) (add 1)) numbers In
  rounds (k - 1) (fold add sum moved + fold (Function x -> Function f -> f x) 0 adders) In
rounds 10000 0
