let () =
  let total = ref 0 in
  for i = 0 to 7999 do
    for j = 0 to i - 1 do
      if j + j = i then decr total else total := !total + j
    done
  done;
  Printf.printf "%d\n" !total
