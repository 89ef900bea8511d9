(* A help desk: a bounded queue made of two lists, which raises when it is full or empty. *)
Let Rec reverse list = Function onto -> If list = 0 Then onto Else reverse list.tail {head = list.head; tail = onto} In
Let newQueue = Function limit -> {front = Ref 0; back = Ref 0; size = Ref 0; limit = limit} In
Let push = Function q -> Function x ->
  If !(q.size) = q.limit Then Raise (#Full x)
  Else (q.back := {head = x; tail = !(q.back)}; q.size := !(q.size) + 1) In
Let pop = Function q ->
  (If !(q.size) = 0 Then Raise (#Empty 0) Else 0);
  (If !(q.front) = 0 Then (q.front := reverse (!(q.back)) 0; q.back := 0) Else 0);
  Let first = !(q.front) In
  (q.front := first.tail; q.size := !(q.size) - 1; first.head) In
Let Rec repeat n = Function action -> If n = 0 Then 0 Else (action n; repeat (n - 1) action) In
Let queue = newQueue 40 In
Let clock = Ref 0 In
Let cost = Ref 0 In
Let arrive = Function n -> (clock := !clock + 1; Try push queue (!clock) With #Full time -> cost := !cost + 100) In
Let serve = Function n -> (clock := !clock + 2; Try (Let time = pop queue In cost := !cost + !clock - time) With #Empty u -> cost := !cost + n) In
repeat 28000 (Function day -> (repeat 30 arrive; repeat 15 serve; repeat 28 arrive; repeat 42 serve));
!cost
