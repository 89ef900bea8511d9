(* Drops marbles into a box, where they bounce under gravity and drag, and adds up their energy at each frame. *)
type vec = { x : float; y : float }
type marble = { pos : vec; vel : vec; mass : float }

let plus a b = { x = a.x +. b.x; y = a.y +. b.y }
let times v k = { x = v.x *. k; y = v.y *. k }

let bounce place speed =
  if place < 0. then (-.place, -.speed *. 0.95)
  else if place > 10. then (20. -. place, -.speed *. 0.95)
  else (place, speed)

let move m =
  let vel = times (plus m.vel { x = 0.; y = -0.098 }) 0.9999 in
  let pos = plus m.pos (times vel 0.01) in
  let x, vx = bounce pos.x vel.x and y, vy = bounce pos.y vel.y in
  { m with pos = { x; y }; vel = { x = vx; y = vy } }

let add_energy sum m =
  let { x = vx; y = vy } = m.vel in
  sum +. (m.mass *. ((9.8 *. m.pos.y) +. (((vx *. vx) +. (vy *. vy)) /. 2.)))

let drop i =
  let f = float i in
  { pos = { x = f /. 11.; y = 5. +. (f /. 25.) }; vel = { x = float ((i mod 7) - 3); y = 0. }; mass = 1. +. (f /. 50.) }

let rec simulate marbles frames energy =
  if frames = 0 then energy
  else
    let moved = List.map move marbles in
    simulate moved (frames - 1) (List.fold_left add_energy energy moved)

let () = Printf.printf "%.0f\n" (floor (simulate (List.init 100 (fun i -> drop (i + 1))) 2000 0.))
