(* Unification of types, with an occurs check; counts the pairs of small types that unify, and a clash raises. *)
(* Kind 0 is a base type, 1 is a variable and 2 is an arrow. *)
Let base = Function id -> {kind = 0; id = id} In
Let variable = Function id -> {kind = 1; id = id; link = Ref 0} In
Let arrow = Function arg -> Function result -> {kind = 2; arg = arg; result = result} In
Let Rec resolve t = If t.kind = 1 Then (If !(t.link) = 0 Then t Else resolve (!(t.link))) Else t In
Let Rec occurs v = Function type ->
  Let t = resolve type In
  If t.kind = 2 Then occurs v t.arg Or occurs v t.result Else (t.kind = 1) And (t.id = v.id) In
Let bind = Function v -> Function t -> If occurs v t Then Raise (#Clash 0) Else v.link := t In
Let Rec unify first = Function second ->
  Let s = resolve first In
  Let t = resolve second In
  If (s.kind = 2) And (t.kind = 2) Then (unify s.arg t.arg; unify s.result t.result)
  Else If (If (s.kind = 2) Or (t.kind = 2) Then False Else s.id = t.id) Then 0
  Else If s.kind = 1 Then bind s t
  Else If t.kind = 1 Then bind t s
  Else Raise (#Clash 0) In
Let cons = Function x -> Function rest -> {head = x; tail = rest} In
Let Rec fold f = Function acc -> Function xs -> If xs = 0 Then acc Else fold f (f acc xs.head) xs.tail In
Let foldPairs = Function f -> Function start -> Function xs ->
  fold (Function acc -> Function s -> fold (Function acc -> Function t -> f acc s t) acc xs) start xs In
Let a = variable 3 In
Let b = variable 4 In
Let c = variable 5 In
Let leaves = cons (base 1) (cons (base 2) (cons a (cons b (cons c 0)))) In
Let Rec types depth =
  If depth = 0 Then leaves
  Else foldPairs (Function acc -> Function s -> Function t -> cons (arrow s t) acc) leaves (types (depth - 1)) In
Let attempt = Function count -> Function s -> Function t ->
  (a.link := 0; b.link := 0; c.link := 0; Try (unify s t; count + 1) With #Clash u -> count) In
foldPairs attempt 0 (types 2)
