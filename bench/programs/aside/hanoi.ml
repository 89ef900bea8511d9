(* The towers of Hanoi, with each peg a stack in a cell; adds up the sizes of the disks that are moved. *)
let push peg disk = peg := disk :: !peg
let pop peg = match !peg with [] -> failwith "empty peg" | top :: below -> peg := below; top
let lifted = ref 0
let move source target =
  let disk = pop source in
  lifted := !lifted + disk;
  push target disk
let rec hanoi n source target spare =
  if n > 0 then begin
    hanoi (n - 1) source spare target;
    move source target;
    hanoi (n - 1) spare target source
  end
let () =
  let disks = 21 in
  hanoi disks (ref (List.init disks succ)) (ref []) (ref []);
  Printf.printf "%d\n" !lifted
