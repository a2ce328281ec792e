(* The bytes are those that OCaml writes. *)

let attempt f = try ignore (f ()); print_endline "no error" with e -> print_endline (Printexc.to_string e)
let copy ?(flags = []) (v : 'a) : 'a = Marshal.from_string (Marshal.to_string v flags) 0

let[@inline never] check ?(flags = []) name v =
  let text = Marshal.to_string v flags in
  let summary = if String.length text < 70 then String.escaped text else Digest.to_hex (Digest.string text) in
  Printf.printf "%s: %s %b\n" name summary (Marshal.to_string (Marshal.from_string text 0) flags = text)

type point = { x : float; y : float }
type tree = Leaf | Node of tree * int * tree
type ring = { id : int; mutable next : ring option }

let rec left_spine n tree = if n = 0 then tree else left_spine (n - 1) (Node (tree, n, Leaf))

let sample () =
  let word = String.make 3 'w' and table = Hashtbl.create 1 in
  Hashtbl.add table word [| 0.5 |];
  let numbers = Bigarray.(Array1.of_array int c_layout [| 1; 2 |]) in
  ([ word; word ], table, `Tag (1l, 2L, 3n), numbers, left_spine 3 Leaf, String.make 40 'x')

let () =
  check "integers" [ 0; 63; 64; -1; -129; 32768; 1 lsl 30; min_int ];
  check "boxed" (-1l, Int64.min_int, 5n, 0x1_0000_0000n);
  check "floats" (1.5, { x = 0.; y = nan }, Float.Array.create 0);
  check "lengths" (List.map (fun n -> (String.make n 'a', Array.make n 0.5, Array.make n ())) [ 0; 7; 8; 31; 32; 255; 256 ]);
  check "sample" (sample ());
  check ~flags:[ No_sharing ] "unshared" (sample ());
  check "far apart" (let all = Array.init 70_000 ref in (all, all.(0), all.(69_000), all.(69_999)));
  check "deep" (left_spine 300_000 Leaf);
  check "generator" (Random.State.make [| 1 |]);
  let a = { id = 1; next = None } in
  a.next <- Some { id = 2; next = Some a };
  check "cycle" a;
  let b = copy a in
  Printf.printf "%b %d\n" (Option.get (Option.get b.next).next == b) (Obj.reachable_words (Obj.repr b));
  let words, table, _, _, _, _ = copy (sample ()) in
  for i = 1 to 100 do Hashtbl.add table (string_of_int i) [||] done;
  Printf.printf "%b %g\n" (List.hd words == List.nth words 1) (Hashtbl.find table "www").(0)

let () =
  let n = Sys.opaque_identity 4 in
  let forced = lazy (float n) in
  ignore (Lazy.force forced);
  let add, pending, forced = copy ~flags:[ Closures ] ((fun x -> x + n), lazy (n * n), forced) in
  Printf.printf "%d %d %g\n" (add 1) (Lazy.force pending) (Lazy.force forced);
  let lazies = (lazy (n + 1), lazy [ n ]) in
  ignore (Lazy.force (fst lazies), Lazy.force (snd lazies));
  check "forced" lazies;
  let number, list = copy lazies in
  Printf.printf "%d %b %b %b\n" (Lazy.force number) (Lazy.is_val list) (number = fst lazies) ((number, list) = lazies);
  Printf.printf "%s %b\n" (Printexc.to_string (copy (Failure "copy"))) (match copy Exit with Exit -> true | _ -> false);
  attempt (fun () -> Marshal.to_string (fun x -> x + n) []);
  attempt (fun () -> Marshal.to_string (Mutex.create ()) []);
  attempt (fun () -> Marshal.to_string max_int [ Compat_32 ]);
  attempt (fun () -> Marshal.to_buffer (Bytes.create 30) 5 21 "abc" []);
  attempt (fun () -> Marshal.from_string (String.sub (Marshal.to_string "abc" []) 0 22) 0);
  attempt (fun () -> Marshal.from_string (String.make 30 'x') 0)

let () =
  let path = Filename.temp_file "marshal" "" and long = String.make 300_000 'z' in
  let read_back write read =
    Out_channel.with_open_bin path write;
    In_channel.with_open_bin path (fun ic -> attempt (fun () -> read ic))
  in
  read_back
    (fun oc -> output_value oc 1; output_value oc long; Marshal.to_channel oc [ 2 ] [])
    (fun ic ->
      let first : int = input_value ic in
      let second : string = input_value ic in
      Printf.printf "%d %b %b\n" first (second = long) (Marshal.from_channel ic = [ 2 ]);
      input_value ic);
  List.iter (fun n -> read_back (fun oc -> output_substring oc (Marshal.to_string long []) 0 n) input_value) [ 7; 100_000 ];
  read_back (fun oc -> output_string oc long) input_value;
  Sys.remove path

let () =
  let describe v =
    let v = Obj.repr v in
    Printf.printf "%d/%d " (Obj.tag v) (if Obj.is_block v then Obj.size v else 0)
  in
  describe 1; describe "12345678"; describe 1.; describe 1l; describe 1n; describe [| 1.; 2. |]; describe Exit;
  describe (lazy (print_newline ())); describe (Obj.with_tag 7 (Obj.repr (1, 2))); describe (Obj.new_block Obj.string_tag 2);
  let floats = Obj.dup (Obj.repr { x = 1.; y = 2. }) and box = Obj.new_block 0 2 in
  Obj.set_field floats 0 (Obj.repr 3.);
  Obj.set_field box 1 (Obj.field floats 0);
  Printf.printf "%g %s\n" (snd (Obj.obj box : unit * float)) Obj.Extension_constructor.(name (of_val (Failure "")))
