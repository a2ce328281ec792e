open Bigarray

let attempt f = try ignore (f ()); print_endline "no error" with Invalid_argument m | Failure m -> print_endline m
let hex v = Digest.to_hex (Digest.string (Marshal.to_string v []))

(* Through code that knows neither the kind nor the layout. *)
let[@inline never] exercise name kind print items =
  let a = Array1.of_array kind c_layout items and f = Array1.of_array kind fortran_layout items in
  print_string name;
  for i = 0 to Array1.dim a - 1 do print_char ' '; print a.{i} done;
  f.{1} <- a.{2};
  let long = Array2.init kind c_layout 30 11 (fun i j -> items.((i + j) mod 3)) in
  let copy = Marshal.from_string (Marshal.to_string long []) 0 in
  Printf.printf " | %d %d %d %b %d %s\n" (Array1.size_in_bytes a) (Hashtbl.hash a) (Hashtbl.hash long) (copy = long)
    (compare (Array1.change_layout f c_layout) a) (hex (a, f, long))

let () =
  let ints = [| -1; 200; 70000 |] and floats = [| 0.1; -65519.9; 1e-7 |] in
  let complexes = Array.map (fun re -> { Complex.re; im = -.re }) floats in
  let float = Printf.printf "%h" and complex (z : Complex.t) = Printf.printf "%h,%h" z.re z.im in
  exercise "float16" float16 float floats;
  exercise "float32" float32 float floats;
  exercise "float64" float64 float [| 0.1; nan; -0. |];
  exercise "complex32" complex32 complex complexes;
  exercise "complex64" complex64 complex complexes;
  exercise "int8_signed" int8_signed print_int ints;
  exercise "int8_unsigned" int8_unsigned print_int ints;
  exercise "int16_signed" int16_signed print_int ints;
  exercise "int16_unsigned" int16_unsigned print_int ints;
  exercise "int" int print_int ints;
  exercise "wide int" int print_int [| 1; min_int; 1 lsl 30 |];
  exercise "int32" int32 (Printf.printf "%ld") [| -1l; Int32.min_int; 5l |];
  exercise "int64" int64 (Printf.printf "%Ld") [| -1L; Int64.min_int; 5L |];
  exercise "nativeint" nativeint (Printf.printf "%nd") [| -1n; 1n; 5n |];
  exercise "char" char print_char [| 'a'; 'b'; 'c' |]

(* Through code that knows only the type of the items. *)
let[@inline never] double_floats a = a.{1} <- a.{1} *. 2.; Printf.printf "%h " a.{1}
let[@inline never] double_ints a = a.{1} <- a.{1} * 2; Printf.printf "%d " a.{1}
let[@inline never] double_int32s a = a.{1} <- Int32.add a.{1} a.{1}; Printf.printf "%ld\n" a.{1}

let () =
  let pair kind x = Array1.of_array kind c_layout [| x; x |] in
  double_floats (pair float16 0.1); double_floats (pair float32 0.1); double_floats (pair float64 0.1);
  double_ints (pair int8_signed 100); double_ints (pair int8_unsigned 200); double_ints (pair int16_signed 20_000);
  double_ints (pair int16_unsigned 20_000); double_ints (Array1.change_layout (pair int 1_000_000) fortran_layout);
  double_int32s (pair int32 0x4000_0000l)

(* Through code that knows both. *)
let () =
  let c = Array3.init int16_signed c_layout 2 3 4 (fun i j k -> (100 * i) - (10 * j) + k) in
  let f = Array3.change_layout c fortran_layout in
  f.{4, 3, 1} <- 40000;
  let row = Array3.slice_left_1 c 0 2 and plane = Array3.slice_right_2 (Array3.sub_right f 2 1) 1 in
  Printf.printf "%d %d %d %d\n" c.{0, 2, 3} row.{1} plane.{2, 3} (Array3.unsafe_get f 1 2 2);
  let g = reshape (genarray_of_array3 c) [| 2; 2; 3; 2 |] in
  Genarray.fill (Genarray.slice_left g [| 1; 1 |]) 7;
  g.{0, 0, 0, 1} <- -9;
  Printf.printf "%d %d %d\n" c.{1, 2, 3} c.{0, 0, 1} (Array0.get (Array1.slice row 0));
  let z = Array2.create complex32 fortran_layout 2 2 and x = Array1.create float32 c_layout 3 in
  z.{2, 1} <- { re = 0.1; im = 2. };
  x.{2} <- z.{2, 1}.re;
  Printf.printf "%h %h\n" x.{2} z.{2, 1}.im;
  attempt (fun () -> c.{0, 3, 0});
  attempt (fun () -> f.{0, 1, 1});
  attempt (fun () -> x.{-1} <- 0.);
  attempt (fun () -> Genarray.get g [| 0 |]);
  attempt (fun () -> Genarray.set g [| 0 |] 0);
  attempt (fun () -> Genarray.slice_left g [| 2 |]);
  attempt (fun () -> Genarray.slice_left g (Array.make 5 0));
  attempt (fun () -> Genarray.nth_dim g 4);
  attempt (fun () -> Genarray.create int c_layout (Array.make 17 1));
  attempt (fun () -> Array1.create int c_layout (-1));
  attempt (fun () -> Array1.sub x 2 2);
  attempt (fun () -> Array1.blit x (Array1.sub x 0 2));
  attempt (fun () -> reshape_2 g 5 5);
  attempt (fun () -> array1_of_genarray g);
  attempt (fun () -> Array2.of_array int c_layout [| [| 1 |]; [||] |]);
  try ignore (Array2.create int c_layout max_int max_int) with Out_of_memory -> print_endline "Out_of_memory"

(* A view keeps the memory that its parent leaves, and dropped arrays give theirs back. *)
let () =
  let views = List.init 50 (fun n -> Array1.sub (Array1.init int c_layout 1000 (fun i -> i * n)) 998 2) in
  for _ = 1 to 2000 do (Array1.create char c_layout 50_000_000).{0} <- 'x' done;
  Gc.full_major ();
  Printf.printf "%d\n" (List.fold_left (fun sum (v : (int, int_elt, c_layout) Array1.t) -> sum + v.{1}) 0 views)

let () =
  let path = Filename.temp_file "bigarray" "" and n = 150_000 in
  let a = Array1.init int8_unsigned c_layout n (fun i -> i * 7) and b = Array1.create int8_unsigned c_layout n in
  Out_channel.with_open_bin path (fun oc -> Out_channel.output_bigarray oc a 1 (n - 1));
  In_channel.with_open_bin path (fun ic ->
      b.{0} <- 0;
      let first = In_channel.input_bigarray ic b 1 10 in
      let rest = In_channel.really_input_bigarray ic b 11 (n - 11) in
      Printf.printf "%d %b %b %b\n" first (rest = Some ()) (a = b) (In_channel.really_input_bigarray ic b 0 1 = None);
      attempt (fun () -> In_channel.input_bigarray ic b n 1));
  Sys.remove path
