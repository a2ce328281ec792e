type number
type matrix = (float, Bigarray.float64_elt, Bigarray.c_layout) Bigarray.Array2.t

exception Wrapped of int * exn

external shape : 'a -> string = "test_shape"
external numbers : float array -> int64 -> float array * int64 * int32 * nativeint * [ `Polymorphic | `Other ] * string array = "test_numbers"
external unboxed : (float[@unboxed]) -> (int[@untagged]) -> (int32[@unboxed]) -> (int64[@unboxed]) -> int -> int -> int -> (float[@unboxed]) = "unused" "test_unboxed" [@@noalloc]
external fill : string array -> (unit -> unit) -> unit = "test_fill"
external swap : string list -> string list = "test_swap"
external catch : (int -> int -> int) -> int = "test_catch"
external unlink : string -> unit = "test_unlink"
external number : int -> number = "test_number"
external finalised : unit -> int = "test_finalised"
external transpose : matrix -> matrix = "test_transpose"
external wait : string -> string = "test_wait"

let say fmt = Printf.printf (fmt ^^ "\n%!")

let () =
  List.iter print_endline
    [ shape 5; shape (1, 2, 3); shape (Error 1); shape "eight ch"; shape 1.5; shape [| 1.; 2. |]; shape 1L; shape [||] ];
  let floats, a, b, c, tag, words = numbers [| 1.5; -2. |] Int64.max_int in
  say "%g %g %Ld %b %b %b %s" floats.(0) floats.(1) a (b = -2l) (c = 3n) (tag = `Polymorphic) words.(1);
  say "%g" (unboxed 0.5 (-1) (-20l) 300L 4000 5 6);
  List.iter
    (fun length ->
      let array = Array.make length "" in
      fill array Gc.minor;
      Gc.compact ();
      say "%d" (Array.fold_left (fun sum s -> sum + int_of_string s) 0 array))
    [ 150; 1000 ];
  ignore (swap (List.init 3 string_of_int));
  Gc.compact ();
  say "%s" (String.concat "," (swap [ "next" ]))

let () =
  Callback.register_exception "Wrapped" (Wrapped (0, Exit));
  say "%d" (catch ( + ));
  (try ignore (catch (fun _ _ -> Gc.minor (); failwith "inner")) with Wrapped (n, Failure why) -> say "%d %s" n why);
  try unlink "absent" with Unix.Unix_error (ENOENT, call, name) -> say "%s %s" call name

let () =
  for i = 0 to 999 do ignore (number i) done;
  Gc.full_major ();
  say "most are finalised: %b" (finalised () > 990);
  let saved = Marshal.to_string (number (-5)) [] in
  say "%S %b %b %d" saved (Marshal.from_string saved 0 = number (-5)) (number 1 < number 2) (Hashtbl.hash (number 9));
  let t = transpose (Bigarray.Array2.of_array Bigarray.float64 Bigarray.c_layout [| [| 1.; 2.; 3. |]; [| 4.; 5.; 6. |] |]) in
  say "%d rows, %g" (Bigarray.Array2.dim1 t) t.{2, 0}

let () =
  Callback.register "visit" (fun () -> Gc.compact (); say "visited by a new thread: %b" (Thread.id (Thread.self ()) > 0));
  let around_a_wait () =
    let outer = List.init 5 string_of_int in
    let held = wait (String.make 3 'h') in
    say "%s %s" held (String.concat "" outer)
  in
  around_a_wait ();
  Effect.Deep.try_with around_a_wait () { effc = (fun _ -> None) }
