let finished = Atomic.make false

let () =
  let runner =
    Domain.spawn (fun () -> Fun.protect Overflow.overflows ~finally:(fun () -> Atomic.set finished true))
  in
  while not (Atomic.get finished) do
    ignore (Sys.opaque_identity (List.init 100 Fun.id))
  done;
  Overflow.report (Domain.join runner)
