(* Each call of makeCounter makes a new cell, which only its two functions can reach. *)
Let makeCounter = Function step ->
  Let count = Ref 0 In
  {tick = Function _ -> count := !count + step; read = Function _ -> !count}
In
Let ones = makeCounter 1 In
Let tens = makeCounter 10 In
ones.tick 0; tens.tick 0; ones.tick 0;
{ones = ones.read 0; tens = tens.read 0}
