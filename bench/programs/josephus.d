(* The Josephus game, on a ring of records that are linked by cells. *)
Let ring = Function size ->
  Let first = {name = 1; next = Ref 0} In
  Let last = Ref first In
  (While Not ((!last).name = size) Do (
    Let player = {name = (!last).name + 1; next = Ref first} In
    ((!last).next := player; last := player)));
  !last In
Let survivor = Function size -> Function count ->
  Let at = Ref (ring size) In
  Let left = Ref size In
  (While Not (!left = 1) Do (
    Let i = Ref 1 In
    (While Not (!i = count) Do (at := !((!at).next); i := !i + 1));
    (!at).next := !((!((!at).next)).next);
    left := !left - 1));
  (!at).name In
Let Rec games size = Function sum -> If size = 1 Then sum Else games (size - 1) (sum + survivor size 13) In
games 2250 0
