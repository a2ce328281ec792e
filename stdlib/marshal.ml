module B = Internal_bytes

type extern_flags = No_sharing | Closures | Compat_32

external to_bytes : 'a -> extern_flags list -> bytes = "_pml_marshal" [@@identity deep]
external to_string : 'a -> extern_flags list -> string = "_pml_marshal" [@@identity deep]
external message_size : bytes -> int -> int = "_pml_marshal_size" [@@pure]
external unmarshal : bytes -> int -> int -> 'a = "_pml_unmarshal"

let to_channel oc value flags = output_string oc (to_string value flags)

let to_buffer target pos room value flags =
  if B.outside target pos room then invalid_arg "Marshal.to_buffer: substring out of bounds";
  let message = to_bytes value flags in
  if B.length message > room then failwith "Marshal.to_buffer: buffer overflow";
  B.blit message 0 target pos (B.length message);
  B.length message

let header_size = 16

let total_size source pos =
  if B.outside source pos header_size then invalid_arg "Marshal.data_size";
  match message_size source pos with -1 -> failwith "Marshal.data_size: bad object" | size -> size

let data_size source pos = total_size source pos - header_size

let from_bytes source pos =
  if B.outside source pos header_size then invalid_arg "Marshal.from_bytes";
  let size = total_size source pos in
  if B.outside source pos size then invalid_arg "Marshal.from_bytes" else unmarshal source pos size

let from_string source pos = from_bytes (B.of_string source) pos
let from_channel = input_value
