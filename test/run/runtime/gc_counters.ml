let say = Printf.printf "%s: %b\n"

(* 1 GB of small and large boxes, of which 4 MB is live at a time. *)
let () =
  let window = Array.make 256 [||] in
  for i = 1 to 64_000 do
    window.(i land 255) <- Array.init 8 (fun _ -> Array.make (100 + (i mod 300)) i)
  done;
  let s = Gc.quick_stat () in
  say "a steady state reuses its memory" (s.promoted_words > 12e6 && s.top_heap_words < 9_000_000)

let () =
  let before = Gc.minor_words () in
  let kept = Sys.opaque_identity (List.init 1_000_000 Fun.id) in
  say "allocation is counted" (Gc.minor_words () -. before >= 3e6);
  let full = Gc.stat () in
  say "live data is counted" (full.live_words >= 3_000_000 && full.heap_words >= full.live_words);
  say "collections are counted" (full.minor_collections > 0 && full.major_collections > 0);
  say "the list is whole" (List.length kept = 1_000_000)

let () =
  Gc.set { (Gc.get ()) with space_overhead = 200; minor_heap_size = 1 lsl 20 };
  let control = Gc.get () in
  say "settings are kept" (control.space_overhead = 200 && control.minor_heap_size = 1 lsl 20)

(* One box in thirty survives, so nearly every line stays in use until boxes move. *)
let () =
  let items = Array.init 600_000 (fun i -> Some i) in
  Gc.full_major ();
  Array.iteri (fun i _ -> if i mod 30 <> 0 then items.(i) <- None) items;
  let scattered = (Gc.stat ()).heap_words in
  Gc.compact ();
  say "compaction frees blocks" ((Gc.quick_stat ()).heap_words < scattered - 800_000);
  say "and keeps the boxes" (Array.fold_left (fun sum x -> sum + Option.value x ~default:0) 0 items = 5_999_700_000)
