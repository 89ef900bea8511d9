(* Nested loops over cells. *)
Let total = Ref 0 In
Let i = Ref 0 In
(While Not (!i = 8000) Do (
  Let j = Ref 0 In
  (While Not (!j = !i) Do (
    (If !j + !j = !i Then total := !total - 1 Else total := !total + !j);
    j := !j + 1));
  i := !i + 1));
!total
