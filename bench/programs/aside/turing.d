(* A Turing machine counts in binary until no rule fits; the answer is the number of its steps. *)
Let blank = 2 In
Let rule = Function state -> Function read -> Function write -> Function right -> Function next -> Function more ->
  {head = {state = state; read = read; write = write; right = right; next = next}; tail = more} In
Let counter = rule 0 0 0 True 0 (rule 0 1 1 True 0 (rule 0 blank blank False 1 (rule 1 1 0 False 1 (rule 1 0 1 True 0 0)))) In
Let Rec find rules = Function state -> Function symbol ->
  If rules = 0 Then Raise (#Halt state)
  Else If (rules.head.state = state) And (rules.head.read = symbol) Then rules.head
  Else find rules.tail state symbol In
Let push = Function side -> Function symbol -> side := {head = symbol; tail = !side} In
Let pop = Function side -> Let cells = !side In If cells = 0 Then blank Else (side := cells.tail; cells.head) In
Let Rec zeros n = If n = 0 Then 0 Else {head = 0; tail = zeros (n - 1)} In
Let run = Function rules -> Function input ->
  Let left = Ref 0 In
  Let right = Ref input In
  Let symbol = Ref (pop right) In
  Let state = Ref 0 In
  Let steps = Ref 0 In
  Try
    While True Do (
      Let r = find rules (!state) (!symbol) In
      (If r.right Then (push left r.write; symbol := pop right) Else (push right r.write; symbol := pop left));
      state := r.next;
      steps := !steps + 1)
  With #Halt last -> !steps In
run counter (zeros 19)
