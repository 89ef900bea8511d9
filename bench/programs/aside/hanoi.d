(* The towers of Hanoi, with each peg a stack in a cell; adds up the sizes of the disks that are moved. *)
Let push = Function peg -> Function disk -> peg := {top = disk; below = !peg} In
Let pop = Function peg -> Let stack = !peg In (peg := stack.below; stack.top) In
Let Rec fill peg = Function n -> If n = 0 Then peg Else (push peg n; fill peg (n - 1)) In
Let lifted = Ref 0 In
Let move = Function source -> Function target ->
  Let disk = pop source In
  (lifted := !lifted + disk; push target disk) In
Let Rec hanoi n = Function source -> Function target -> Function spare ->
  If n = 0 Then 0
  Else (hanoi (n - 1) source spare target; move source target; hanoi (n - 1) spare target source) In
Let disks = 21 In
hanoi disks (fill (Ref 0) disks) (Ref 0) (Ref 0);
!lifted
