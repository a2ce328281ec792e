type t = out_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

let stdout = stdout
let stderr = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close = close_out
let close_noerr = close_out_noerr

(* The flush is not left to [close_noerr], which would hide that the file is incomplete. *)
let using oc f =
  Fun.protect ~finally:(fun () -> close_noerr oc) @@ fun () ->
  let result = f oc in
  flush oc;
  result

let with_open_bin path f = using (open_bin path) f
let with_open_text path f = using (open_text path) f
let with_open_gen flags permissions path f = using (open_gen flags permissions path) f
let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring
let flush = flush
let flush_all = flush_all
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
let is_binary_mode (_ : t) = true

external set_buffered : t -> bool -> unit = "_pml_set_buffered"
external is_buffered : t -> bool = "_pml_is_buffered"
external isatty : t -> bool = "_pml_channel_isatty"

let output_bigarray oc a pos len =
  Internal_bigarray.output oc (Internal_bigarray.range "output_bigarray" a pos len) pos len
