(* Binomial coefficients, each read from a row of Pascal's triangle that is built by zipping lists. *)
Let cons = Function x -> Function rest -> {head = x; tail = rest} In
Let Rec zipWith f = Function xs -> Function ys ->
  If (xs = 0) Or (ys = 0) Then 0 Else cons (f xs.head ys.head) (zipWith f xs.tail ys.tail) In
Let Rec append xs = Function ys -> If xs = 0 Then ys Else cons xs.head (append xs.tail ys) In
Let Rec nth xs = Function k -> If k = 0 Then xs.head Else nth xs.tail (k - 1) In
Let Rec iterate f = Function n -> Function x -> If n = 0 Then x Else iterate f (n - 1) (f x) In
Let Rec sumTo n = Function f -> If n = 0 Then 0 Else f n + sumTo (n - 1) f In
Let nextRow = Function row -> zipWith (Function a -> Function b -> a + b) (cons 0 row) (append row (cons 0 0)) In
Let choose = Function n -> Function k -> nth (iterate nextRow n (cons 1 0)) k In
sumTo 6 (Function round -> sumTo 36 (Function n -> sumTo n (choose n)))
