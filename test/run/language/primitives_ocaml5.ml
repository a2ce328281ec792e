(* OCaml's own primitives and runtime functions, as packages declare them. *)
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external ref : 'a -> 'a ref = "%makemutable"
external second : 'a * 'b -> 'b = "%field1"
external ( &&& ) : bool -> bool -> bool = "%sequand"
external ( ||| ) : bool -> bool -> bool = "%sequor"
external ( >> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external negate : int -> int = "%negint"
external quotient : int -> int -> int = "%divint"
external less : float -> float -> bool = "%lessthan"
external same : 'a -> 'a -> bool = "%eq"
external order : 'a -> 'a -> int = "%compare"
external throw : exn -> 'a = "%raise_notrace"
external force : 'a Lazy.t -> 'a = "%lazy_force"
external hide : 'a -> 'a = "%opaque"
external byte : string -> int -> int = "%string_safe_get"
external get16 : string -> int -> int = "%caml_string_get16"
external get32 : bytes -> int -> int32 = "%caml_bytes_get32u"
external set64 : bytes -> int -> int64 -> unit = "%caml_bytes_set64"
external swap16 : int -> int = "%bswap16"
external swap32 : int32 -> int32 = "%bswap_int32"
external swap_native : nativeint -> nativeint = "%bswap_native"
external times32 : int32 -> int32 -> int32 = "%int32_mul"
external shift32 : int32 -> int -> int32 = "%int32_lsr"
external narrow : int64 -> int32 = "%int64_to_int32"
external float_at : floatarray -> int -> float = "%floatarray_safe_get"
external size : 'a -> int = "%obj_size"
external field : 'a -> int -> 'b = "%obj_field"
external set_field : 'a -> int -> 'b -> unit = "%obj_set_field"
external is_int : 'a -> bool = "%obj_is_int"
external load : 'a Atomic.t -> 'a = "%atomic_load"
external swap_if : 'a Atomic.t -> 'a -> 'a -> bool = "%atomic_cas"
external word_size : unit -> int = "%word_size"
external arguments : string array = "%sys_argv"
external line : int = "%loc_LINE"
external with_line : 'a -> int * 'a = "%loc_LINE"
external create : int -> bytes = "caml_create_bytes"
external blit : src:string -> src_pos:int -> dst:bytes -> dst_pos:int -> len:int -> unit = "caml_blit_string" [@@noalloc]
external fill : bytes -> pos:int -> len:int -> char -> unit = "caml_fill_bytes" [@@noalloc]
external make : len:int -> 'a -> 'a array = "caml_make_vect"
external compare_ints : int -> int -> int = "caml_int_compare"
external hash : int -> int -> int -> 'a -> int = "caml_hash" [@@noalloc]
external format_int : string -> int -> string = "caml_format_int"
external format_int64 : string -> int64 -> string = "caml_int64_format"
external format_float : string -> float -> string = "caml_format_float"
external bits : float -> int64 = "caml_int64_bits_of_float" "caml_int64_bits_of_float_unboxed" [@@unboxed] [@@noalloc]

(* These are C's own. *)
external cube_root : float -> float = "unused" "cbrt" [@@unboxed] [@@noalloc]
external scale : (float[@unboxed]) -> (int[@untagged]) -> (float[@unboxed]) = "unused" "scalbln" [@@noalloc]
external magnitude : (int[@untagged]) -> (int[@untagged]) = "unused" "labs" [@@noalloc]
external magnitude32 : int32 -> int32 = "unused" "abs" [@@unboxed]
external length : string -> (int[@untagged]) = "unused" "strlen" [@@noalloc]

let attempt f = try f () with Invalid_argument why -> print_endline why | Division_by_zero -> print_endline "zero"

let () =
  let r = ref 1.5 and one = Array.length arguments in
  let before = !r in
  r := before *. 2.;
  Printf.printf "%g %g %s\n" before !r (second (1, "two"));
  Printf.printf "%b %b %b\n" (false &&& throw Exit) (true ||| throw Exit) (List.fold_left ( &&& ) true [ true; false ]);
  Printf.printf "%d %b %b %d %d\n" (one >> negate) (less nan 1.) (same r r) (order "a" "b") (force (lazy (hide one)));
  attempt (fun () -> ignore (quotient 1 (one - 1)));
  attempt (fun () -> ignore (byte "a" one));
  attempt (fun () -> ignore (get16 "ab" one));
  attempt (fun () -> ignore (float_at (Float.Array.make 1 0.) one));
  let b = create 10 in
  fill b ~pos:0 ~len:10 '.';
  set64 b 1 0x0807060584030201L;
  blit ~len:2 ~src:"xyz" ~dst:b ~src_pos:1 ~dst_pos:8;
  Printf.printf "%S %d %x %lx\n" (Bytes.to_string b) (byte "A" 0) (swap16 (get16 "\001\002" 0)) (swap32 (get32 b 1));
  Printf.printf "%ld %ld %ld %nx\n" (times32 0x10000l 0x18000l) (shift32 (-1l) 28) (narrow 0x1FFFFFFFFL) (swap_native 1n);
  let box = (ref one, "s", 2.5) and slots = make ~len:2 (Obj.repr 0) in
  set_field slots 0 (float one);
  Printf.printf "%d %g %g %b %b\n" (size box) (field box 2) (field slots 0) (is_int box) (is_int None);
  let cell = Atomic.make (float one) in
  Printf.printf "%b %d %d %d\n" (swap_if cell (load cell) 2.) (word_size ()) line (fst (with_line ()));
  Printf.printf "%d %b %Lx\n" (compare_ints 2 one) (hash 10 100 0 box = Hashtbl.hash box) (bits 1.);
  print_endline (String.concat " " [ format_int "%04x" 255; format_int64 "%d" (-5L); format_float "%.3g" 1234.5 ]);
  Printf.printf "%g %g %d %ld %d\n" (cube_root 27.) (scale 1.5 (one + 2)) (magnitude (-one)) (magnitude32 (-7l)) (length "abc");
  List.iter (Printf.printf "%g ") (List.map cube_root [ 8.; 64. ])
