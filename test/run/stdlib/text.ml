(* String, Bytes, Char, Uchar, Buffer, Digest and Filename on generated and edge-case inputs.
   Each line has a few results and a checksum of all; any argument prints them all. *)
open Printf

let state = ref 7
let below n = state := ((!state * 48271) mod 0x7FFFFFFF); !state mod n
let text alphabet n = String.init (below n) (fun _ -> alphabet.[below (String.length alphabet)])
let texts alphabet n count = List.init count (fun _ -> text alphabet n)

let table name inputs f =
  let results = List.map (fun x -> try f x with e -> Printexc.to_string e) inputs in
  if Array.length Sys.argv > 1 then List.iteri (printf "%s %d: %s\n" name) results;
  let samples = List.filteri (fun i _ -> i < 4) results in
  let sum = List.fold_left (fun sum r -> Hashtbl.hash (sum, r)) 0 results in
  printf "%s: %s #%x\n" name (String.concat " | " samples) sum

let cross xs ys = List.concat_map (fun y -> List.map (fun x -> (x, y)) xs) ys
let str = sprintf "%S"
let byt b = str (Bytes.to_string b)
let int = string_of_int
let bool = string_of_bool
let opt = function Some i -> int i | None -> "none"
let strings = [ ""; "a,b,,a"; " \t\012x y\r\n"; "\"Q\\\000\255'\b" ] @ texts "ab, AZz\n\200" 40 40
let spots = [ -1; 0; 3; 6; 1; 7; -2; 17; min_int; max_int ]
let at = List.map (fun (i, s) -> (s, i)) (cross spots (List.tl strings @ [ "" ]))
let ranges = List.map (fun (n, (s, i)) -> (s, i, n)) (cross [ 0; 2; -1; 5; 9; 20; max_int ] (List.tl at))
let pairs = cross (texts "ab" 4 12) (texts "ab" 3 12) @ cross strings [ "a"; "\200" ]
let b = Bytes.of_string
let traced f = let log = Buffer.create 1 in let r = f (fun c -> Buffer.add_char log c; c) in r ^ str (Buffer.contents log)

(* A function of String and its twin in Bytes. *)
let twins name inputs f g = table ("String." ^ name) inputs f; table ("Bytes." ^ name) inputs g
let maps name f g = twins name strings (fun s -> str (f s)) (fun s -> byt (g (b s)))
let finds name show f g = twins name strings (fun s -> show (f s ',')) (fun s -> show (g (b s) ','))
let finds_at name show f g = twins name at (fun (s, i) -> show (f s i ',')) (fun (s, i) -> show (g (b s) i ','))
let reads name show f g = twins name at (fun (s, i) -> show (f s i)) (fun (s, i) -> show (g (b s) i))
let writes name f x = table ("Bytes." ^ name) at (fun (s, i) -> let d = b s in f d i x; byt d)

let () =
  twins "make" [ -1; 0; 1; 20; max_int ] (fun n -> String.make n 'x') (fun n -> byt (Bytes.make n 'x'));
  twins "init" [ -1; 0; 9 ]
    (fun n -> traced (fun t -> String.init n (fun i -> t (Char.chr (65 + i)))))
    (fun n -> byt (Bytes.init n Char.chr));
  table "Bytes.create" [ -1; 0; 8; 5000 ] (fun n -> int (Bytes.length (Bytes.create n)));
  twins "sub" ranges (fun (s, i, n) -> str (String.sub s i n)) (fun (s, i, n) -> byt (Bytes.sub (b s) i n) ^ Bytes.sub_string (b s) i n);
  twins "blit" ranges
    (fun (s, i, n) -> let d = Bytes.make 12 '.' in String.blit s i d (below 5 - 1) n; Bytes.blit_string s 0 d i n; byt d)
    (fun (s, i, n) -> let d = b s in Bytes.blit d i d (below 5 - 1) n; byt d);
  table "Bytes.fill" ranges (fun (s, i, n) -> let d = b s in Bytes.fill d i n '*'; byt d);
  table "Bytes.extend" (cross (cross [ 0; -2; -9; 3; min_int ] [ -1; 0; 4; -7 ]) [ "abcdef"; "" ]) (fun ((l, r), s) ->
    let d = Bytes.extend (b s) l r in
    let kept = min (Bytes.length d - max l 0) (String.length s + min l 0) in
    int (Bytes.length d) ^ if kept > 0 then Bytes.sub_string d (max l 0) kept else "");
  table "Bytes.extend overflow" [ (max_int, 1); (min_int, -9) ] (fun (l, r) -> byt (Bytes.extend (b "ab") l r));
  twins "concat" pairs (fun (x, y) -> String.concat x [] ^ String.concat x [ y ] ^ String.concat x [ y; ""; String.cat x y ])
    (fun (x, y) -> byt (Bytes.concat (b x) [ b y; Bytes.empty; Bytes.cat (b x) (b y) ]));
  twins "compare" pairs (fun (x, y) -> int (String.compare x y) ^ bool (String.equal x y))
    (fun (x, y) -> int (Bytes.compare (b x) (b y)) ^ bool (Bytes.equal (b x) (b y)));
  twins "affixes" pairs (fun (x, y) -> bool (String.starts_with ~prefix:y x) ^ bool (String.ends_with ~suffix:y x))
    (fun (x, y) -> bool (Bytes.starts_with ~prefix:(b y) (b x)) ^ bool (Bytes.ends_with ~suffix:(b y) (b x)));
  twins "split_on_char" strings (fun s -> str (String.concat "/" (String.split_on_char ',' s)))
    (fun s -> byt (Bytes.concat (b "/") (Bytes.split_on_char ',' (b s))));
  table "split_on_char at every offset" (cross [ '\000'; '\128'; '\255' ] (texts "\000\001\127\128\255aaaaaaaaaaaaaaaa" 90 200))
    (fun (c, s) -> let parts = String.split_on_char c s in
      sprintf "%d %d %b" (List.length parts) (Hashtbl.hash_param 99 999 parts) (String.concat (String.make 1 c) parts = s));
  table "sub and ^ at every length" (cross (List.init 42 Fun.id) (List.init 42 Fun.id)) (fun (i, n) ->
    let s = String.init (i + n) (fun k -> Char.chr (255 - k)) in
    let front = String.sub s 0 i and back = String.sub s i n in
    sprintf "%d %b" (Hashtbl.hash (front, back)) (front ^ back = s));
  maps "trim" String.trim Bytes.trim;
  maps "escaped" String.escaped Bytes.escaped;
  maps "uppercase_ascii" String.uppercase_ascii Bytes.uppercase_ascii;
  maps "lowercase_ascii" String.lowercase_ascii Bytes.lowercase_ascii;
  maps "capitalize_ascii" String.capitalize_ascii Bytes.capitalize_ascii;
  maps "uncapitalize_ascii" String.uncapitalize_ascii Bytes.uncapitalize_ascii;
  maps "seq" (fun s -> String.(of_seq (Seq.append (to_seq s) (Seq.map (fun (i, _) -> Char.chr (i + 48)) (to_seqi s)))))
    (fun s -> Bytes.(of_seq (Seq.append (to_seq s) (Seq.map (fun (i, _) -> Char.chr (i + 48)) (to_seqi s)))));
  table "Bytes results are fresh" [ Bytes.copy; Bytes.trim; Bytes.escaped; Bytes.lowercase_ascii; (fun d -> Bytes.concat d [ d ]) ]
    (fun f -> let d = b "abc" in Bytes.set (f d) 0 '!'; byt d);
  twins "traversals" strings
    (fun s -> traced (fun t ->
      String.iter (fun c -> ignore (t c)) s;
      String.iteri (fun i _ -> ignore (t (Char.chr i))) s;
      let m = String.mapi (fun i c -> if i = 1 then '_' else t c) (String.map t s) in
      let l = String.fold_left (fun n c -> (n * 3) + Char.code (t c)) 0 s in
      let r = String.fold_right (fun c n -> (n * 3) + Char.code (t c)) s 0 in
      let all = String.for_all (fun c -> t c <> ',') s in
      sprintf "%S %d %d %b %b" m l r all (String.exists (fun c -> t c = 'b') s)))
    (fun s -> traced (fun t ->
      let s = b s in
      Bytes.iteri (fun i c -> if i + 1 < Bytes.length s && t c = 'a' then Bytes.set s (i + 1) 'b') s;
      Bytes.iter (fun c -> ignore (t c)) s;
      let m = Bytes.mapi (fun i c -> if i = 2 then '_' else t c) (Bytes.map t s) in
      let n = Bytes.fold_right (fun c n -> Char.code (t c) - n) s (Bytes.fold_left (fun n _ -> n + 1) 0 s) in
      let some = Bytes.exists (fun c -> t c = 'b') s in
      sprintf "%s %d %b %b" (byt m) n some (Bytes.for_all (fun c -> t c <> ',') s)));
  finds "index" int String.index Bytes.index;
  finds "rindex" int String.rindex Bytes.rindex;
  finds "index_opt" opt String.index_opt Bytes.index_opt;
  finds "rindex_opt" opt String.rindex_opt Bytes.rindex_opt;
  finds "contains" bool String.contains Bytes.contains;
  finds_at "index_from" int String.index_from Bytes.index_from;
  finds_at "rindex_from" int String.rindex_from Bytes.rindex_from;
  finds_at "index_from_opt" opt String.index_from_opt Bytes.index_from_opt;
  finds_at "rindex_from_opt" opt String.rindex_from_opt Bytes.rindex_from_opt;
  finds_at "contains_from" bool String.contains_from Bytes.contains_from;
  finds_at "rcontains_from" bool String.rcontains_from Bytes.rcontains_from;
  reads "get" Char.escaped String.get Bytes.get;
  List.iteri (fun i (f, g) -> reads ("get_int#" ^ int i) int f g)
    [ (String.get_uint8, Bytes.get_uint8); (String.get_int8, Bytes.get_int8);
      (String.get_uint16_ne, Bytes.get_uint16_ne); (String.get_uint16_be, Bytes.get_uint16_be);
      (String.get_uint16_le, Bytes.get_uint16_le); (String.get_int16_ne, Bytes.get_int16_ne);
      (String.get_int16_be, Bytes.get_int16_be); (String.get_int16_le, Bytes.get_int16_le) ];
  List.iter (fun (f, g) -> reads "get_int32" Int32.to_string f g)
    [ (String.get_int32_ne, Bytes.get_int32_ne); (String.get_int32_be, Bytes.get_int32_be); (String.get_int32_le, Bytes.get_int32_le) ];
  List.iter (fun (f, g) -> reads "get_int64" Int64.to_string f g)
    [ (String.get_int64_ne, Bytes.get_int64_ne); (String.get_int64_be, Bytes.get_int64_be); (String.get_int64_le, Bytes.get_int64_le) ];
  writes "set" Bytes.set '!';
  List.iter (fun f -> writes "set_int" f (-0x12345))
    Bytes.[ set_uint8; set_int8; set_uint16_ne; set_uint16_be; set_uint16_le; set_int16_ne; set_int16_be; set_int16_le ];
  List.iter (fun f -> writes "set_int32" f 0x89ABCDEFl) Bytes.[ set_int32_ne; set_int32_be; set_int32_le ];
  List.iter (fun f -> writes "set_int64" f 0x8877665544332211L) Bytes.[ set_int64_ne; set_int64_be; set_int64_le ];
  table "unchecked" [ "abcdef" ] (fun s ->
    let d = String.to_bytes s in
    Bytes.unsafe_set d 0 (String.unsafe_get s 5);
    Bytes.unsafe_blit d 0 d 1 2;
    Bytes.unsafe_blit_string s 0 d 3 1;
    String.unsafe_blit s 1 d 4 1;
    Bytes.unsafe_fill d 5 1 (Bytes.unsafe_get (Bytes.unsafe_of_string s) 2);
    String.of_bytes d ^ String.empty ^ Bytes.unsafe_to_string d)

let () =
  let codes = [ -1; 39; 92; 256 ] @ List.init 256 Fun.id in
  table "Char" codes (fun n ->
    let c = Char.chr n in
    Char.(sprintf "%s %C %C %d %b" (escaped c) (lowercase_ascii c) (uppercase_ascii c) (compare c 'a') (equal c (unsafe_chr 92))));
  table "char_of_int" codes (fun n -> int (int_of_char (char_of_int n)));
  let points = [ -1; 0xD800; 0xD7FF; 0x10FFFF; 0; 0x7F; 0x80; 0xFF; 0x100; 0x7FF; 0x800; 0x1234; 0xDFFF; 0xE000; 0xFFFF; 0x10000; 0x110000 ] in
  let uchars name f = table name points (fun n -> f (Uchar.of_int n)) in
  table "Uchar.is_valid" points (fun n -> bool (Uchar.is_valid n));
  uchars "Uchar.succ" (fun u -> int Uchar.(to_int (succ u)));
  uchars "Uchar.pred" (fun u -> int Uchar.(to_int (pred u)));
  uchars "Uchar.to_char" (fun u -> bool (Uchar.is_char u) ^ bool Uchar.(equal u (of_char (to_char u))));
  uchars "Uchar.compare" (fun u -> String.concat "," (List.map (fun v -> int (Uchar.compare u v)) Uchar.[ min; max; bom; rep ]));
  let built f = let buf = Buffer.create 0 in f buf; str (Buffer.contents buf) in
  uchars "Buffer.add_utf" (fun u -> built Buffer.(fun d -> add_utf_8_uchar d u; add_utf_16be_uchar d u; add_utf_16le_uchar d u));
  let holding s = let buf = Buffer.create (-5) in Buffer.add_string buf (s ^ "stale"); Buffer.truncate buf (String.length s); buf in
  table "Buffer.sub" ranges (fun (s, i, n) -> str (Buffer.sub (holding s) i n));
  table "Buffer.blit" ranges (fun (s, i, n) -> let d = Bytes.make 8 '.' in Buffer.blit (holding s) i d (below 4 - 1) n; byt d);
  table "Buffer.nth" at (fun (s, i) -> Char.escaped (Buffer.nth (holding s) i));
  table "Buffer.truncate" at (fun (s, i) -> let d = holding s in Buffer.truncate d i; byt (Buffer.to_bytes d));
  table "Buffer.add_substring" ranges (fun (s, i, n) -> built (fun d -> Buffer.add_substring d s i n; Buffer.add_subbytes d (b s) i n));
  table "Buffer.add" strings (fun s -> built Buffer.(fun d ->
    add_string d s; clear d; add_bytes d (b s); add_buffer d d; add_seq d (to_seq (of_seq (String.to_seq s)));
    let other = holding s in
    Seq.iter (fun (i, c) -> add_char d c; add_uint8 d i) (to_seqi other);
    reset other; add_char other '!'; add_buffer d other; add_int8 d (length d)));
  table "Buffer.add_int" [ 0x1234; -2; max_int ] (fun n -> built Buffer.(fun d ->
    List.iter (fun f -> f d n) [ add_uint16_ne; add_uint16_be; add_uint16_le; add_int16_ne; add_int16_be; add_int16_le ];
    List.iter (fun f -> f d (Int32.of_int n)) [ add_int32_ne; add_int32_be; add_int32_le ];
    List.iter (fun f -> f d (Int64.of_int n)) [ add_int64_ne; add_int64_be; add_int64_le ]));
  table "Buffer.add_substitute" ([ "$a $(b c)${d{e}}"; "\\$a\\b"; "$(a" ] @ texts "$$\\(){}a_ " 9 600)
    (fun s -> built (fun d -> Buffer.add_substitute d (fun v -> "<" ^ v ^ ">") s))

let () =
  table "Digest.string" (List.init 200 (fun n -> String.init n (fun _ -> Char.chr (below 256))))
    (fun s -> Digest.(to_hex (string s) ^ bool (equal (string s) (bytes (b s))) ^ int (compare (string s) (string ""))));
  table "Digest.substring" ranges (fun (s, i, n) -> Digest.(to_hex (substring s i n) ^ bool (subbytes (b s) i n = string s)));
  table "Digest.to_hex" [ "short" ] Digest.to_hex;
  table "Digest.from_hex" [ "00ffAB9c" ^ String.make 24 '7' ] (fun s -> str (Digest.from_hex s));
  let paths = [ ""; "/"; "a/b.tar.gz"; "../.rc/" ] @ texts "a..//'" 8 500 in
  let open Filename in
  table "Filename.basename" paths basename;
  table "Filename.dirname" paths dirname;
  table "Filename.extension" paths (fun p -> extension p ^ " " ^ remove_extension p);
  table "Filename.chop_extension" paths chop_extension;
  table "Filename.is_relative" paths (fun p -> bool (is_relative p) ^ bool (is_implicit p));
  table "Filename.concat" paths (fun p -> concat p parent_dir_name ^ dir_sep ^ concat current_dir_name p);
  table "Filename.suffix" paths (fun p ->
    if check_suffix p "/" then chop_suffix p "/" else Option.value (chop_suffix_opt ~suffix:".a" p) ~default:null);
  table "Filename.quote" paths quote;
  table "Filename.quote_command" (cross [ None; Some "o"; Some "e f" ] [ Some "o"; None ])
    (fun (stderr, stdout) -> quote_command "a b" ?stdin:stderr ?stdout ?stderr [ "it's"; "" ])
