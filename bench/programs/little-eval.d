(* An evaluator for expression trees; an environment is a function, and an unbound name raises. *)
Let num = Function n -> {tag = 0; value = n} In
Let var = Function name -> {tag = 1; name = name} In
Let plus = Function a -> Function b -> {tag = 2; left = a; right = b} In
Let minus = Function a -> Function b -> {tag = 3; left = a; right = b} In
Let bind = Function name -> Function e -> Function body -> {tag = 4; name = name; bound = e; body = body} In
Let orElse = Function a -> Function b -> {tag = 5; left = a; right = b} In
Let empty = Function name -> Raise (#Unbound name) In
Let extend = Function env -> Function name -> Function value -> Function wanted -> If wanted = name Then value Else env wanted In
Let Rec eval e = Function env ->
  If e.tag = 0 Then e.value
  Else If e.tag = 1 Then env e.name
  Else If e.tag = 2 Then eval e.left env + eval e.right env
  Else If e.tag = 3 Then eval e.left env - eval e.right env
  Else If e.tag = 4 Then eval e.body (extend env e.name (eval e.bound env))
  Else Try eval e.left env With #Unbound name -> eval e.right env In
Let Rec build depth =
  If depth = 0 Then plus (var 0) (num 3)
  Else If depth = 1 Then bind 1 (orElse (var 4) (num 2)) (plus (build 0) (var 1))
  Else bind depth (plus (var 0) (num depth)) (plus (build (depth - 1)) (minus (var depth) (build (depth - 2)))) In
Let program = build 12 In
Let Rec runs k = Function sum -> If k = 0 Then sum Else runs (k - 1) (sum + eval program (extend empty 0 k)) In
runs 2500 0
