(* Scanf: results, failures and how much is read, on chosen and generated input. *)
open Scanf

let seed = ref 1
let random n = seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF; (!seed lsr 8) mod n
let outcome f = try f () with e -> Printexc.to_string e
let rest source = bscanf source "%[\000-\255]" (Printf.sprintf " then %S")

let generated parts =
  let parts = Array.of_list parts in
  List.init 400 (fun _ -> String.concat "" (List.init (random 7) (fun _ -> parts.(random (Array.length parts)))))

(* Prints what [read] makes of the chosen inputs, and a checksum over generated ones. *)
let check name read chosen parts =
  let run text = let source = Scanning.from_string text in let result = outcome (fun () -> read source) in result ^ rest source in
  List.iter (fun text -> Printf.printf "%s %S: %s\n" name text (run text)) chosen;
  Printf.printf "%s: %x\n" name (Hashtbl.hash (String.concat "\n" (List.map run (generated parts))))

let each formats show chosen parts =
  formats |> List.iteri (fun i format ->
    check (string_of_format format) (fun source -> bscanf source format show) (if i = 0 then chosen else []) parts)

let digits = [ "0"; "1"; "7"; "9"; "-"; "+"; "_"; " "; "x"; "0x"; "0b"; "0o"; "f"; "4611686018427387904"; "12" ]
let decimals = [ "0"; "1"; "25"; "."; "."; "e"; "E"; "-"; "+"; "_"; " "; "x" ]
let words = [ "a"; "bc"; " "; "\n"; "\r"; "\t"; ","; "]"; "-"; "%"; "Z" ]

let () =
  each [ "%d"; " %d"; "%3d"; "%i"; "%4i"; "%u"; "%x"; "%o"; "%_d %d"; "%d%!" ] string_of_int
    [ "12 "; "-1_000x"; ""; "-"; "x"; "4611686018427387903"; "4611686018427387904"; "-4611686018427387904"; "-4611686018427387905" ] digits;
  each [ "%ld"; "%lx"; "%lu" ] Int32.to_string [ "2147483647"; "2147483648" ] digits;
  each [ "%Ld"; "%Li" ] Int64.to_string [ "-9223372036854775808" ] digits;
  each [ "%nd" ] Nativeint.to_string [] digits;
  each [ "%f"; "%e"; "%4g"; "%.1f"; "%5.2f" ] (Printf.sprintf "%h") [ "1.5e3x"; ".5"; "-"; "1e"; "nan"; "" ] decimals;
  each [ "%F" ] (Printf.sprintf "%h") [ "1."; "1"; "-2e2"; "0x1.8p1"; "" ] decimals;
  check "%h" (fun s -> bscanf s "%h" (Printf.sprintf "%h")) [ "0x1.8p1"; "-0XAp-1"; "infinity"; "1.5"; "0x1" ] [ "0x"; "0x"; "1"; "a"; "."; "p"; "-"; "nan"; "_"; " " ];
  each [ "%s"; "%2s"; " %s "; "%s@,"; "%s@\n"; "%3s@,a"; "%[a-c]"; "%[^,\n]"; "%2[]a-]"; "%[a-z%%]@,"; "a\n%s"; "%%%s"; "@,%s" ]
    (Printf.sprintf "%S") [ "one two"; ""; " x" ] words;
  each [ "%S" ] (Printf.sprintf "%S") [ {|"a\n\065\x41\
    b"c|}; {|"open|}; {|"\300"|}; "x" ] [ "\""; "\""; "\\"; "a"; "n"; "065"; "x4"; "\n"; " "; "'" ];
  each [ "%C" ] (Printf.sprintf "%C") [ "'a'"; {|'\n'|}; "'ab'"; {|'\q'|} ] [ "'"; "'"; "\\"; "a"; "n"; "065" ];
  each [ "%c"; " %c"; "%0c"; "%_c%c" ] (Printf.sprintf "%C") [ "ab"; "" ] words;
  each [ "%B" ] string_of_bool [ "true"; "falsey"; "tree"; "no" ] [ "true"; "false"; "t"; " "; "x" ];
  each [ "%_s %_s%n"; "%_s %_s%l"; "%_s %_c%_[a]%N" ] string_of_int [ "ab\ncd\n" ] words

(* Literal formats are compiled. *)
let () =
  check "mixed" (fun s -> bscanf s " %d,%s@;%[a-z] %f %c%n" (Printf.sprintf "%d %S %S %g %C %d"))
    [ " 1,a b;cd 2.5 xy"; "1;"; "1," ] [ "1"; ","; "1,"; ";"; "a"; " "; "2.5" ];
  check "more" (fun s -> bscanf s "%S %C %B %Lx %ld %F %_i\n%!" (Printf.sprintf "%S %C %B %Ld %ld %g"))
    [ "\"s\" 'c' true ff -3 1. 0x1\r\n"; "\"s\" 'c' true ff -3 1. 0x1\nx" ] [ "" ];
  print_endline (sscanf "no values" "no values" "the receiver itself");
  print_endline (sscanf "1" "%d" (fun a b -> string_of_int (a + b)) 2);
  print_endline (outcome (fun () -> sscanf "1" "%d" (fun _ -> failwith "from the receiver")))

let () =
  let say f = print_endline (outcome f) in
  let pair source = bscanf source "(%d,%d)" ( + ) in
  say (fun () -> sscanf "(1,2) (3,4) (5,6)" "%r %_r %r" pair pair pair (Printf.sprintf "%d %d"));
  say (fun () -> ksscanf "x" (fun _ e -> Printexc.to_string e) "%d" string_of_int);
  say (fun () -> ksscanf "99999999999999999999" (fun _ e -> Printexc.to_string e) "%d" string_of_int);
  say (fun () -> kscanf (Scanning.from_string "") (fun _ e -> Printexc.to_string e) "%c" (String.make 1));
  say (fun () -> sscanf {|"<%4x>"<ff>|} "%(%d%)" (fun format n -> Printf.sprintf format n));
  say (fun () -> sscanf {|"%s and %5.1f"|} "%{%s%f%}" (fun format -> Printf.sprintf format "a" 2.));
  say (fun () -> sscanf_format {|"%-4d|"|} "%d" (fun format -> Printf.sprintf format 1));
  say (fun () -> Format.asprintf (format_from_string "@[<v 1>%03d@;<1 2>%S@]%%" "%d%s") 1 "a");
  say (fun () -> sscanf "ab-c" (format_from_string "%[^c-z]%_c" "%s") Fun.id);
  say (fun () -> try Printf.sprintf (format_from_string "%s" "%d") 1 with Scan_failure _ -> "wrong type");
  say (fun () -> Printf.sprintf (format_from_string "%z" "%d") 1);
  say (fun () -> sscanf "1" "%*d" (fun _ -> string_of_int));
  say (fun () -> unescaped {|a\tb\065|});
  say (fun () -> unescaped {|a"b|})

let () =
  let next = ref 0 in
  let source = Scanning.from_function (fun () -> incr next; if !next > 4 then raise End_of_file else "12 3".[!next - 1]) in
  Printf.printf "%b " (Scanning.beginning_of_input source);
  bscanf source "%d" (fun n -> Printf.printf "%d after %d, %b " n !next (Scanning.end_of_input source));
  bscanf source " %d" (fun n -> Printf.printf "%d %b %s\n" n (Scanning.end_of_input source) (Scanning.name_of_input source));
  let path = Filename.temp_file "scanf" ".txt" in
  let out = open_out path in
  for i = 1 to 2000 do Printf.fprintf out "%d word%d\n" (i * i) i done;
  close_out out;
  let source = Scanning.open_in path and total = ref 0 in
  (try while true do bscanf source " %d %s" (fun n word -> total := !total + n + String.length word) done with End_of_file -> ());
  bscanf source "%n%l%N" (Printf.printf "%d %b: %d %d %d\n" !total (Scanning.name_of_input source = path));
  Scanning.close_in source;
  Sys.remove path;
  scanf " %d %s@\n%[^\n]" (Printf.printf "%d %S %S\n");
  print_endline (outcome (fun () -> scanf " %d" string_of_int))
