(* Printf: every conversion and flag, through compiled formats and through formats as values. *)
open Printf

let seed = ref 1
let random n = seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF; (!seed lsr 8) mod n
let attempt f = try f () with e -> printf "%s\n" (Printexc.to_string e)

(* Prints the results for the first few values, and a checksum over all of them. *)
let table formats values =
  formats |> List.iter (fun format ->
    let texts = List.map (sprintf format) values in
    let shown = List.filteri (fun i _ -> i < 8) texts in
    printf "%-9s [%s] %x\n" (string_of_format format) (String.concat "|" shown) (Hashtbl.hash (String.concat "|" texts)))

let ints = [ 0; 7; -42; 1234567; min_int; max_int ] @ List.init 300 (fun _ -> (random 2000001 - 1000000) lsl random 44)

let floats =
  [ 0.; -1.5; 0.1; 2.5; infinity; neg_infinity; 1e15; 5e-324; -0.; max_float; 0.00001; 999999.5 ]
  @ List.init 300 (fun _ -> ldexp (float (random 2000001 - 1000000) /. 7.) (random 80 - 50))

let () =
  table [ "%d"; "%i"; "%u"; "%x"; "%X"; "%o"; "%6d"; "%-6d"; "%06d"; "%-06d"; "%+d"; "% d"; "%+06d"; "%.4d"; "%08.4d"; "%+.4d";
          "%.0d"; "%#d"; "%#u"; "%#012d"; "%#.6d"; "%#+d"; "%#x"; "%#X"; "%#o"; "%#08x"; "%#.4x"; "%#.4o"; "%#06o"; "%+x"; "%n"; "%L" ] ints;
  table [ "%ld"; "%lu"; "%lx"; "%#lo"; "%+012ld"; "%#li" ] (Int32.min_int :: List.map Int32.of_int ints);
  table [ "%Ld"; "%Lu"; "%#LX"; "%Lo"; "%-22Li"; "%#Lu" ] (Int64.min_int :: List.map Int64.of_int ints);
  table [ "%nd"; "%nu"; "%8nx" ] (List.map Nativeint.of_int ints);
  table [ "%f"; "%.0f"; "%.2f"; "%8.2f"; "%-8.2f"; "%08.2f"; "%+.1f"; "% .1f"; "%#.0f"; "%.20f"; "%e"; "%.2E"; "%+012.3e"; "%g"; "%G";
          "%.3g"; "%.0g"; "%.17g"; "%F"; "%.3F"; "%+F"; "%08F"; "%#F"; "%h"; "%H"; "%.2h"; "%.0h"; "%+h"; "%012h" ] floats;
  table [ "%s"; "%5s"; "%-5s"; "%05s"; "%.3s"; "%S"; "%8S"; "%-8S" ] [ ""; "a"; "abcdefg"; "q\"\\\n\t'"; "\233\127" ];
  table [ "%c"; "%C"; "%3c" ] [ 'a'; '\''; '"'; '\\' ];
  table [ "%b"; "%B"; "%6B"; "%-6B" ] [ true; false ]

(* The same text must come from a literal format and from one that is passed as a value. *)
let () =
  let print_pair out (a, b) = fprintf out "(%d, %d)" a b and show_pair () (a, b) = sprintf "(%d, %d)" a b in
  let indirect format = printf format in
  printf "%*d|%-*d|%0*d|%*s|%.*f|%*.*e|%.*s|\n" 4 1 4 2 (-4) 3 3 "a" (-2) 3.14159 12 1 2.5 2 "b";
  indirect "%*d|%-*d|%0*d|%*s|%.*f|%*.*e|%.*s|\n" 4 1 4 2 (-4) 3 3 "a" (-2) 3.14159 12 1 2.5 2 "b";
  printf "%a%t %% %@ %,%c%C%S%5b %lx %Ld %nd %l%!\n" print_pair (1, 2) (fun out -> output_char out '!') 'c' '\n' "s" true (-1l) 2L 3n 4;
  indirect "%a%t %% %@ %,%c%C%S%5b %lx %Ld %nd %l%!\n" print_pair (1, 2) (fun out -> output_char out '!') 'c' '\n' "s" true (-1l) 2L 3n 4;
  printf "@[<hov %d>a@ b@;<1 2>@]@.@@ @%% @{<t>@}@<3>@x @\n" 2;
  indirect "@[<hov %d>a@ b@;<1 2>@]@.@@ @%% @{<t>@}@<3>@x @\n" 2;
  print_endline (sprintf "%d %s %c %a %t %.1f %d %d %d" 1 "b" 'c' show_pair (4, 5) (fun () -> "t") 6. 7 8 9);
  print_endline (sprintf "" ^ sprintf "%s" "alone" ^ sprintf "text");
  printf "%(%d%s%) %{%5d %s %a %*.*f %ld %_r %(%c%)%}\n" "<%x|%S>" 255 "s" "%i%s%a%d%d%g%lx%_r%(%C%)";
  printf ("%d" ^^ " and %s\n") 1 "two";
  print_endline (string_of_format ("%d" ^^ "%s"));
  attempt (fun () -> printf "%_d");
  attempt (fun () -> printf "%[a]" "a")

(* Nothing is printed until the last argument has come. *)
let () =
  let line = printf "[%d:%s]" (print_string "once "; 1) in
  print_string "before ";
  List.iter line [ "a"; "b" ];
  List.iter (printf " %.1f") [ 1.; 2. ];
  printf " %d %d\n" (print_string " second"; 1) (print_string " first"; 2);
  let buffer = Buffer.create 1 in
  let add format = bprintf buffer format in
  bprintf buffer "%d%c%a" 1 ',' (fun b -> bprintf b "%s") "x";
  add "%d%c%a" 2 ',' (fun b -> bprintf b "%s") "y";
  kbprintf (fun b -> print_endline (Buffer.contents b)) buffer "%!%5.1f" 0.25;
  ksprintf (fun text n -> printf "%s %d\n" text n) "%d+%d" 1 2 3;
  kfprintf (fun out -> output_string out "end\n") stdout "%s " "the";
  attempt (fun () -> let fail format = ksprintf failwith format in fail "line %d: %S" 3 "x");
  ifprintf stdout "%a %*d %t %(%d%)" (fun _ _ -> assert false) 1 2 3 (fun _ -> assert false) "%d" 4;
  ibprintf buffer "%d" 1;
  ikfprintf (fun n -> printf "%d\n" n) 5 "%s %s" "not" "shown";
  ikbprintf (fun b -> printf "%d\n" (Buffer.length b)) buffer "%c" 'x'
