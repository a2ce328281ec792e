(* Str on a log: fields by groups, a search, splitting, replacing, and compiling inside a loop. *)
let line i =
  Printf.sprintf "10.%d.%d.%d - user%d [2024-03-%02d] \"%s /shop/item/%d?ref=mail HTTP/1.1\" %d %d" (i mod 7)
    (i mod 251) (i * 7 mod 256) (i mod 1000) (1 + (i mod 28))
    (if i mod 3 = 0 then "POST" else "GET")
    (i * 31 mod 9973) (if i mod 11 = 0 then 404 else 200) (i * 13 mod 5000)

let lines = Array.init 20_000 line
let entry = Str.regexp {|^\([0-9.]+\) - \([a-z0-9]+\) \[\(.*\)\] "\(GET\|POST\) \([^ ]*\).*" \([0-9]+\) \([0-9]+\)$|}
let failure = Str.regexp_case_fold {|" \(404\|50[0-9]\) \|timeout|}
let blanks = Str.regexp "[ \t]+"
let number = Str.regexp "[0-9]+"

let total rounds f =
  let sum = ref 0 in
  for _ = 1 to rounds do
    Array.iter (fun text -> sum := !sum + f text) lines
  done;
  Printf.printf "%d\n" !sum

let () =
  total 10 (fun s -> if Str.string_match entry s 0 then int_of_string (Str.matched_group 7 s) else -1);
  total 20 (fun s -> try Str.search_forward failure s 0 with Not_found -> 0);
  total 10 (fun s -> List.length (Str.split blanks s));
  total 5 (fun s -> String.length (Str.global_replace number {|<\0>|} s));
  total 3 (fun s -> List.length (Str.split (Str.regexp "[/?=]") s))
