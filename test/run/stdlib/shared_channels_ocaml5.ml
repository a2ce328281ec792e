(* Domains that share a channel lose and garble no line, and each has its own Random state. *)
let together job = List.init 3 (fun i -> Domain.spawn (fun () -> job i)) |> List.map Domain.join
let line_of i n = Printf.sprintf "%d %s" i (String.make (n mod 97) 'x')
let count = 5000

let () =
  let path, oc = Filename.open_temp_file "shared" "" in
  ignore (together (fun i -> for n = 1 to count do output_string oc (line_of i n ^ "\n") done));
  close_out oc;
  let ic = open_in path in
  let read = List.concat (together (fun _ -> In_channel.input_lines ic)) in
  let written = List.concat (List.init 3 (fun i -> List.init count (fun n -> line_of i (n + 1)))) in
  Printf.printf "%d lines, intact: %b\n" (List.length read) (List.sort compare read = List.sort compare written);
  close_in ic;
  let reopen _ = List.init 500 (fun _ -> In_channel.with_open_bin path in_channel_length) in
  Printf.printf "lengths seen: %d\n" (List.length (List.sort_uniq compare (List.concat (together reopen))));
  Sys.remove path;
  Random.init 1;
  let draws = together (fun _ -> Random.bits64 ()) in
  let first = Random.bits64 () in
  Random.init 1;
  Printf.printf "distinct draws: %d, as if nothing was split off: %b\n" (List.length (List.sort_uniq compare (first :: draws))) (first = Random.bits64 ())
