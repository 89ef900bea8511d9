(* Lazy streams, whose tails are computed once and then kept in a cell. *)
Let delay = Function f -> {ready = Ref False; value = Ref f} In
Let force = Function p -> (If !(p.ready) Then 0 Else (p.value := (!(p.value)) 0; p.ready := True)); !(p.value) In
Let Rec from n = {head = n; tail = delay (Function u -> from (n + 1))} In
Let Rec zipWith f = Function a -> Function b ->
  {head = f a.head b.head; tail = delay (Function u -> zipWith f (force a.tail) (force b.tail))} In
Let Rec scan f = Function sum -> Function s -> {head = sum; tail = delay (Function u -> scan f (f sum s.head) (force s.tail))} In
Let Rec alternate s = {head = s.head; tail = delay (Function u -> alternate (force (force s.tail).tail))} In
Let Rec total n = Function s -> Function sum -> If n = 0 Then sum Else total (n - 1) (force s.tail) (sum + s.head) In
Let add = Function a -> Function b -> a + b In
Let subtract = Function a -> Function b -> a - b In
Let Rec rounds k = Function sum -> If k = 0 Then sum Else
  Let numbers = from k In
  rounds (k - 1) (total 200 (zipWith subtract (scan add 0 numbers) (alternate numbers)) sum) In
rounds 1500 0
