(* Return leaves the loop and the call at once; Raise leaves as far as a Try.
   A list is a record, or 0 when it is empty. *)
Let indexOf = Function wanted -> Function list ->
  Let rest = Ref list In
  Let index = Ref 0 In
  While Not (!rest = 0) Do (
    If (!rest).head = wanted Then Return !index Else 0;
    rest := (!rest).tail;
    index := !index + 1
  );
  Raise (#Missing wanted)
In
Let primes = {head = 2; tail = {head = 3; tail = {head = 5; tail = 0}}} In
{five = indexOf 5 primes; four = Try indexOf 4 primes With #Missing n -> 0 - n}
