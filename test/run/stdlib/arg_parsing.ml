(* Arg on generated command lines and help texts. Any argument prints every result. *)
let noise = ref 99
let choose items = noise := (!noise * 75 + 74) mod 65537; items.(!noise mod Array.length items)
let log = Buffer.create 64
let note fmt = Printf.bprintf log fmt
let flag = ref false and word = ref "" and count = ref 0 and size = ref 0.

let options = Arg.[
  ("-u", Unit (fun () -> note "unit "), " Does nothing");
  ("-b", Bool (note "%b "), "<bool> A boolean");
  ("-set", Set flag, "");
  ("-clear", Clear flag, "Clears");
  ("-s", String (fun s -> if s = "x" then raise (Bad "no x") else note "%S " s), "<some text>\tA string");
  ("-w", Set_string word, "W   Stored");
  ("-i", Int (note "%d "), " An int");
  ("-n", Set_int count, "N Stored");
  ("-f", Float (note "%g "), " A float");
  ("-z", Set_float size, " Stored");
  ("-t", Tuple [ Int (note "%d,"); String (note "%s ") ], " Two");
  ("-y", Symbol ([ "x"; "1" ], note "%s! "), " A choice");
  ("--", Rest (note "rest:%s "), " The rest");
  ("-all", Rest_all (fun words -> note "all:%s " (String.concat "+" words)), " All");
  ("-e", Expand (fun s -> [| "-i"; s |]), " Expands") ]

let words = Array.of_list (List.map (fun (key, _, _) -> key) options
  @ [ "1"; "1"; "1"; "x"; "true"; "2.5"; ""; "-"; "-help"; "--help"; "-q"; "-i=4"; "-i=x"; "-u=1"; "-s=a=b"; "-y=q"; "-q=1"; "-t=1"; "-e=5"; "--=1"; "-help=1" ])

let outcome expand line =
  Buffer.clear log;
  let current = ref 0 and argv = Array.of_list ("prog" :: line) and anonymous = note "anon:%s " in
  let first_line text = List.hd (String.split_on_char '\n' text) in
  (try
     if expand then Arg.parse_and_expand_argv_dynamic current (ref argv) (ref options) anonymous "usage"
     else Arg.parse_argv ~current argv options anonymous "usage"
   with
   | Arg.Bad text -> note "Bad %s " (first_line text)
   | Arg.Help text -> note "Help %s " (first_line text)
   | Invalid_argument text -> note "%s " text);
  Printf.sprintf "%s => %s@%d %b %S %d %g" (String.concat " " line) (Buffer.contents log) !current !flag !word !count !size

let () =
  let total = ref 0 in
  for i = 1 to 3000 do
    let result = outcome (i land 1 = 0) (List.init (choose [| 1; 2; 2; 3; 4 |]) (fun _ -> choose words)) in
    if i <= 30 || Array.length Sys.argv > 1 then print_endline result;
    total := Hashtbl.hash (result, !total)
  done;
  Printf.printf "#%x\n" !total;
  List.iter (fun options -> print_string (Arg.usage_string options "usage"))
    [ options; Arg.align options; Arg.align ~limit:6 options; [ ("-help", Arg.Set flag, " Mine"); ("-y", Arg.Symbol ([], ignore), "?") ] ];
  let growing = ref [] in
  growing := [ ("-more", Arg.Unit (fun () -> growing := [ ("-new", Arg.Int print_int, " New") ]), " Grows") ];
  (try Arg.parse_argv_dynamic ~current:(ref 1) [| "skipped"; "sub"; "-more"; "-new"; "7"; "-more" |] growing ignore "usage"
   with Arg.Bad text -> print_string text);
  Arg.parse [] ignore "usage";
  let path = Filename.temp_file "arguments" "" in
  let show words = print_endline (String.escaped (String.concat "|" (Array.to_list words))) in
  Arg.write_arg path [| "a b"; ""; "c\r" |];
  show (Arg.read_arg path);
  Arg.write_arg0 path [| "a\nb"; "c\r"; "" |];
  show (Arg.read_arg0 path);
  show (Arg.read_arg path);
  Sys.remove path
