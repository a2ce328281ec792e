module B = Internal_bytes

type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

let stdin = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr
let using ic f = Fun.protect ~finally:(fun () -> close_noerr ic) (fun () -> f ic)
let with_open_bin path f = using (open_bin path) f
let with_open_text path f = using (open_text path) f
let with_open_gen flags permissions path f = using (open_gen flags permissions path) f
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
let is_binary_mode (_ : t) = true

external isatty : t -> bool = "_pml_channel_isatty"
external next_byte : t -> int = "_pml_input_byte"
external input_line : t -> string option = "_pml_input_line"

let input = input
let input_byte ic = match next_byte ic with -1 -> None | byte -> Some byte
let input_char ic = match next_byte ic with -1 -> None | byte -> Some (Char.unsafe_chr byte)
let really_input ic b pos len = try Some (really_input ic b pos len) with End_of_file -> None
let really_input_string ic len = try Some (really_input_string ic len) with End_of_file -> None

let rec fold_lines f acc ic =
  match input_line ic with Some line -> fold_lines f (f acc line) ic | None -> acc

let input_lines ic = list_rev (fold_lines (fun lines line -> line :: lines) [] ic)

(* A file's length is only a guess at what there is to read: pipes have none, and files grow. *)
let input_all ic =
  let rec read b used =
    if used < B.length b then
      match input ic b used (B.length b - used) with
      | 0 -> B.sub b 0 used
      | count -> read b (used + count)
    else
      match next_byte ic with
      | -1 -> b
      | byte ->
        let larger = B.create ((2 * used) + 4096) in
        B.blit b 0 larger 0 used;
        B.set8 larger used byte;
        read larger (used + 1)
  in
  let guess = try in_channel_length ic - pos_in ic with Sys_error _ -> 0 in
  B.to_string (read (B.create (max 0 (min guess 0x4000_0000))) 0)

let input_bigarray ic a pos len =
  Internal_bigarray.input ic (Internal_bigarray.range "input_bigarray" a pos len) pos len

let really_input_bigarray ic a pos len =
  let a = Internal_bigarray.range "really_input_bigarray" a pos len in
  let rec read pos len =
    if len = 0 then Some ()
    else match Internal_bigarray.input ic a pos len with 0 -> None | count -> read (pos + count) (len - count)
  in
  read pos len
