(* Regular expressions as functions with continuations; counts the words over three letters that match one. *)
Let letter = Function c -> Function word -> Function k ->
  If word = 0 Then False Else If word.head = c Then k word.tail Else False In
Let seq = Function p -> Function q -> Function word -> Function k -> p word (Function rest -> q rest k) In
Let alt = Function p -> Function q -> Function word -> Function k -> If p word k Then True Else q word k In
Let Rec star p = Function word -> Function k ->
  If k word Then True Else p word (Function rest -> star p rest k) In
Let matches = Function p -> Function word -> p word (Function rest -> rest = 0) In
Let a = letter 1 In
Let b = letter 2 In
Let c = letter 3 In
Let pattern = seq (star (alt a (alt b c))) (seq (seq a b) (star (alt c (seq b a)))) In
Let Rec count n = Function word ->
  If n = 0 Then (If matches pattern word Then 1 Else 0)
  Else count (n - 1) {head = 1; tail = word} + count (n - 1) {head = 2; tail = word} + count (n - 1) {head = 3; tail = word} In
count 9 0 + count 10 0
