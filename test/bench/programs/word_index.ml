(* Text processing: splits text into words, counts them in a map, groups anagrams and wraps lines. *)
module Words = Map.Make (String)

let text =
  let seed = ref 7 and buf = Buffer.create 16 in
  let random n = seed := (!seed * 48271) mod 2147483647; !seed mod n in
  for _ = 1 to 250_000 do
    for i = 0 to 1 + random 4 do
      let c = "etaoinsr".[random 8] in
      Buffer.add_char buf (if i = 0 && random 9 = 0 then Char.uppercase_ascii c else c)
    done;
    Buffer.add_string buf (match random 12 with 0 -> ".\n" | 1 -> ", " | _ -> " ")
  done;
  Buffer.contents buf

let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false

let words line =
  let n = String.length line in
  let rec scan i found =
    if i >= n then List.rev found
    else if not (is_letter line.[i]) then scan (i + 1) found
    else
      let j = ref i in
      while !j < n && is_letter line.[!j] do incr j done;
      scan !j (String.lowercase_ascii (String.sub line i (!j - i)) :: found)
  in
  scan 0 []

let letters word = String.to_seq word |> List.of_seq |> List.sort compare |> List.to_seq |> String.of_seq

let wrap width words =
  let close line lines = String.concat " " (List.rev line) :: lines in
  let _, line, lines =
    List.fold_left
      (fun (used, line, lines) word ->
         let n = String.length word in
         if used + n > width then (n + 1, [ word ], close line lines) else (used + n + 1, word :: line, lines))
      (0, [], []) words
  in
  List.rev (close line lines)

let () =
  let all = String.split_on_char '\n' text |> List.concat_map words in
  let counts = List.fold_left (fun m w -> Words.update w (fun n -> Some (1 + Option.value n ~default:0)) m) Words.empty all in
  let ranked = Words.bindings counts |> List.sort (fun (a, m) (b, n) -> compare (n, a) (m, b)) in
  List.iteri (fun i (word, n) -> if i < 3 then Printf.printf "%s %d\n" word n) ranked;
  let groups = Hashtbl.create 16 in
  List.iter
    (fun w ->
       let key = letters w in
       Hashtbl.replace groups key (1 + try Hashtbl.find groups key with Not_found -> 0))
    all;
  Printf.printf "%d words, %d kinds, %d anagram groups\n" (List.length all) (Words.cardinal counts) (Hashtbl.length groups);
  List.iter (fun width -> Printf.printf "%d lines of %d\n" (List.length (wrap width all)) width) [ 40; 72; 100 ]
