(* What OCaml 5 removed, as OCaml 4.13 has it. *)

let attempt f = try f () with e -> Printf.printf "%s\n" (Printexc.to_string e)
let ints l = print_endline (String.concat " " (List.map string_of_int l))

let () =
  let s = Stream.from (fun n -> Printf.printf "(%d)" n; if n < 5 then Some (n * n) else None) in
  ints (Stream.npeek 2 s);
  Stream.junk s;
  let joined = Stream.(icons 7 (iapp (of_list [ 8; 9 ]) (lcons (fun () -> print_string "late "; 10) (slazy (fun () -> ising 11))))) in
  ints (Stream.npeek 3 joined);
  Stream.iter (Printf.printf "%d ") joined;
  Stream.iter (Printf.printf "%d ") s;
  ints [ Stream.count s; Stream.count joined; Stream.count Stream.sempty ];
  attempt (fun () -> ignore (Stream.next s));
  attempt (fun () -> Stream.empty (Stream.of_string "x"))

let () =
  let show : Genlex.token -> unit = function
    | Kwd s -> Printf.printf "K%s " s
    | Ident s -> Printf.printf "I%s " s
    | Int n -> Printf.printf "%d " n
    | Float x -> Printf.printf "%F " x
    | String s -> Printf.printf "%S " s
    | Char c -> Printf.printf "%C " c
  in
  List.iter
    (fun text ->
      attempt (fun () -> Stream.iter show (Genlex.make_lexer [ "let"; "("; ")"; "-"; "+="; ";" ] (Stream.of_string text)));
      print_newline ())
    [ "let x' = f(_a1) += -3 - 4.5e-1;1e3 2. x-1"; {|(* a (* b *) **) "a\n\065\"" '\t' 'x' '\''|}; "<=> -> --1 *-2"; "a [";
      "\"open"; "'ab'"; "(* open"; "\"\\06x\""; "1e" ]

let () =
  Printf.printf "%S %S %C\n" (String.uppercase "caf\233 \247") (Bytes.to_string (Bytes.uncapitalize (Bytes.of_string "\201A"))) (Char.lowercase '\215');
  let b = String.create 3 in
  StringLabels.fill b ~pos:0 ~len:3 '.';
  String.set b 1 'x';
  print_endline (String.copy (Bytes.to_string b));
  ints (Array.to_list (ArrayLabels.create_matrix ~dimx:1 ~dimy:2 (Array.length (Array.make_float 3))).(0));
  ints [ Pervasives.compare 1 2; Lazy.force (Lazy.lazy_from_fun (fun () -> 3)); snd (Obj.unmarshal (Obj.marshal (Obj.repr 1)) 0) ];
  Printf.printf "%b %s %s\n" (false & assert false or true) (Int32.format "%04x" 255l) (Int64.format "%+d" 7L)

let () =
  let buffer = Buffer.create 16 in
  Format.bprintf buffer "@[<v 1>a@,%d@]" 1;
  print_endline (Format.kprintf String.uppercase_ascii "%s" (Buffer.contents buffer));
  Format.set_formatter_tag_functions { (Format.get_formatter_tag_functions ()) with mark_open_tag = (fun t -> "[" ^ t ^ "]") };
  Format.set_mark_tags true;
  let out, flush, _, spaces = Format.get_all_formatter_output_functions () in
  Format.set_all_formatter_output_functions ~out ~flush ~newline:(fun () -> out "|\n" 0 2) ~spaces;
  Format.open_tag "b";
  Format.print_string "x";
  Format.close_tag ();
  Format.print_newline ()

let () =
  let path, oc = Filename.open_temp_file "fscanf" "" in
  output_string oc "1 2";
  close_out oc;
  let ic = open_in path in
  let first = Scanf.fscanf ic "%d" Fun.id in
  ints [ first; Scanf.fscanf ic " %d" Fun.id ];
  Sys.remove path
