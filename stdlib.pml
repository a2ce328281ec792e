(* The prelude: the values, types and exceptions that every program sees, which are also the
   module Stdlib. OCaml's come first; those marked [@@pocaml_only] at the end are Pocaml's own.

   This file is checked on every build and names no library module. A definition that a program
   does not use is never compiled. Being a .pml file, it evaluates from left to right. *)

(** {1 Exceptions} *)

exception Match_failure = Match_failure
(** No arm matched. It carries the file, line and column. *)
exception Assert_failure = Assert_failure
(** An [assert] failed. It carries the file, line and column. *)
exception Invalid_argument = Invalid_argument
(** A function was given what it does not accept. *)
exception Failure = Failure
(** A function has no answer for its arguments. *)
exception Not_found = Not_found
(** A search found nothing. *)
exception Out_of_memory = Out_of_memory
(** The heap is full. *)
exception Stack_overflow = Stack_overflow
(** The stack is full. *)
exception Sys_error = Sys_error
(** The system refused an operation, for this reason. *)
exception End_of_file = End_of_file
(** There is nothing more to read. *)
exception Division_by_zero = Division_by_zero
(** An integer was divided by zero. *)
exception Sys_blocked_io = Sys_blocked_io
(** A channel that must not block would have had to. *)
exception Undefined_recursive_module = Undefined_recursive_module
(** A recursive module was used before it was complete. *)
exception Exit
(** For programs to leave a loop or a recursion with. The library never raises it. *)

external raise : exn -> 'a = "%raise"
(** Raises the exception. *)
external raise_notrace : exn -> 'a = "%raise"
(** The same as [raise]. *)
let invalid_arg (message : string) : 'a = raise (Invalid_argument message)
(** Raises [Invalid_argument] with the message. *)
let failwith (message : string) : 'a = raise (Failure message)
(** Raises [Failure] with the message. *)

(** {1 Comparison} *)

external ( = ) : 'a -> 'a -> bool = "%equal"
(** Whether two values have the same contents. Raises [Invalid_argument] on functions. *)
external ( <> ) : 'a -> 'a -> bool = "%not_equal"
(** The opposite of [=]. *)
external ( < ) : 'a -> 'a -> bool = "%less"
(** Whether the first value comes before the second. False if [nan] decides it. *)
external ( > ) : 'a -> 'a -> bool = "%greater"
(** Whether the first value comes after the second. False if [nan] decides it. *)
external ( <= ) : 'a -> 'a -> bool = "%less_equal"
(** Whether the first value comes before the second or equals it. *)
external ( >= ) : 'a -> 'a -> bool = "%greater_equal"
(** Whether the first value comes after the second or equals it. *)
external compare : 'a -> 'a -> int = "%compare"
(** -1, 0 or 1, by a total order on contents in which [nan] equals itself. *)
let min (a : 'a) (b : 'a) : 'a = if a <= b then a else b
(** The lesser of two values. *)
let max (a : 'a) (b : 'a) : 'a = if a >= b then a else b
(** The greater of two values. *)
external ( == ) : 'a -> 'a -> bool = "%same"
(** Whether two values are one and the same in memory. To compare contents, use [=]. *)
external ( != ) : 'a -> 'a -> bool = "%not_same"
(** The opposite of [==]. To compare contents, use [<>]. *)

(** {1 Booleans, functions, pairs and references} *)

external not : bool -> bool = "%not"
(** Turns [true] into [false] and back. *)
external ( && ) : bool -> bool -> bool = "%and"
(** Whether both hold. The second is evaluated only if the first is true. *)
external ( || ) : bool -> bool -> bool = "%or"
(** Whether either holds. The second is evaluated only if the first is false. *)
external ( & ) : bool -> bool -> bool = "%and" [@@removed "use `&&`"]
(** An old name for [&&]. *)
external ( or ) : bool -> bool -> bool = "%or" [@@removed "use `||`"]
(** An old name for [||]. *)
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
(** [x |> f] is [f x]. *)
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
(** [f @@ x] is [f x], and saves the brackets around [x]. *)
external ignore : 'a -> unit = "%ignore"
(** Throws a value away. *)
external fst : 'a * 'b -> 'a = "%fst"
(** The first half of a pair. *)
external snd : 'a * 'b -> 'b = "%snd"
(** The second half of a pair. *)

type ('a, 'b) result = Ok of 'a | Error of 'b
(** The outcome of something that can fail. *)
type 'a ref = { mutable contents : 'a }
(** A cell whose value can be changed. *)

external ref : 'a -> 'a ref = "%ref"
(** A new cell that holds the value. *)
external ( ! ) : 'a ref -> 'a = "%deref"
(** The value in the cell. *)
external ( := ) : 'a ref -> 'a -> unit = "%assign"
(** Puts a value in the cell. *)
external incr : int ref -> unit = "%incr"
(** Adds one to the cell. *)
external decr : int ref -> unit = "%decr"
(** Takes one from the cell. *)

(** {1 Places in the source} *)

external __LOC__ : string = "%loc.LOC"
(** This place, as [File "name", line 1, characters 0-7]. *)
external __FILE__ : string = "%loc.FILE"
(** The name of this file. *)
external __LINE__ : int = "%loc.LINE"
(** The number of this line. *)
external __MODULE__ : string = "%loc.MODULE"
(** The name of this file's module. *)
external __POS__ : string * int * int * int = "%loc.POS"
(** This place, as its file, line, and starting and ending columns. *)
external __FUNCTION__ : string = "%loc.FUNCTION"
(** The full name of the enclosing function. *)
external __LOC_OF__ : 'a -> string * 'a = "%loc.LOC_OF"
(** Pairs an expression's place, in the form of [__LOC__], with its value. *)
external __LINE_OF__ : 'a -> int * 'a = "%loc.LINE_OF"
(** Pairs an expression's line with its value. *)
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc.POS_OF"
(** Pairs an expression's place, in the form of [__POS__], with its value. *)

(** {1 Integers} *)

external ( + ) : int -> int -> int = "%int.add"
(** The sum. Integers have 63 bits and wrap around on overflow. *)
external ( - ) : int -> int -> int = "%int.sub"
(** The difference. *)
external ( * ) : int -> int -> int = "%int.mul"
(** The product. *)
external ( / ) : int -> int -> int = "%int.div"
(** The quotient, rounded toward zero. Raises [Division_by_zero]. *)
external ( mod ) : int -> int -> int = "%int.mod"
(** The remainder, which has the sign of the dividend. Raises [Division_by_zero]. *)
let ( ~- ) (n : int) : int = 0 - n
(** The negation, also written [-n]. *)
let ( ~+ ) (n : int) : int = n
(** The integer itself, also written [+n]. *)
let succ (n : int) : int = n + 1
(** One more. *)
let pred (n : int) : int = n - 1
(** One less. *)
let abs (n : int) : int = if n >= 0 then n else 0 - n
(** The absolute value. That of [min_int] is [min_int]. *)
let max_int : int = 4611686018427387903
(** The greatest integer, 2^62 - 1. *)
let min_int : int = -4611686018427387904
(** The least integer, -2^62. *)
external ( land ) : int -> int -> int = "%int.and"
(** The bits that are set in both. *)
external ( lor ) : int -> int -> int = "%int.or"
(** The bits that are set in either. *)
external ( lxor ) : int -> int -> int = "%int.xor"
(** The bits that are set in exactly one. *)
let lnot (n : int) : int = n lxor (-1)
(** Flips every bit. *)
external ( lsl ) : int -> int -> int = "%int.lsl"
(** Shifts left by 0 to 63 bits. *)
external ( lsr ) : int -> int -> int = "%int.lsr"
(** Shifts right by 0 to 63 bits, filling with zeros. *)
external ( asr ) : int -> int -> int = "%int.asr"
(** Shifts right by 0 to 63 bits, keeping the sign. *)

(** {1 Floats} *)

open struct
  external float_of_bits : int64 -> float = "%float.of_bits"
  external fraction : float -> float = "_pml_frexp_fraction" [@@pure]
  external exponent : float -> int = "_pml_frexp_exponent" [@@pure]
  external trunc : float -> float = "trunc" [@@pure]
end

external ( ~-. ) : float -> float = "%float.neg"
(** The negation, also written [-.x]. *)
let ( ~+. ) (x : float) : float = x
(** The float itself, also written [+.x]. *)
external ( +. ) : float -> float -> float = "%float.add"
(** The sum. *)
external ( -. ) : float -> float -> float = "%float.sub"
(** The difference. *)
external ( *. ) : float -> float -> float = "%float.mul"
(** The product. *)
external ( /. ) : float -> float -> float = "%float.div"
(** The quotient. Dividing by zero gives an infinity or [nan]. *)
external ( ** ) : float -> float -> float = "pow" [@@pure]
(** The first to the power of the second. *)
external sqrt : float -> float = "%float.sqrt"
(** The square root. *)
external exp : float -> float = "exp" [@@pure]
(** The number e to this power. *)
external log : float -> float = "log" [@@pure]
(** The logarithm in base e. *)
external log10 : float -> float = "log10" [@@pure]
(** The logarithm in base 10. *)
external expm1 : float -> float = "expm1" [@@pure]
(** [exp x -. 1.], without losing digits near zero. *)
external log1p : float -> float = "log1p" [@@pure]
(** [log (1. +. x)], without losing digits near zero. *)
external cos : float -> float = "cos" [@@pure]
(** The cosine of an angle in radians. *)
external sin : float -> float = "sin" [@@pure]
(** The sine of an angle in radians. *)
external tan : float -> float = "tan" [@@pure]
(** The tangent of an angle in radians. *)
external acos : float -> float = "acos" [@@pure]
(** The angle from 0 to pi that has this cosine. *)
external asin : float -> float = "asin" [@@pure]
(** The angle from -pi/2 to pi/2 that has this sine. *)
external atan : float -> float = "atan" [@@pure]
(** The angle from -pi/2 to pi/2 that has this tangent. *)
external atan2 : float -> float -> float = "atan2" [@@pure]
(** [atan2 y x] is the angle of the point (x, y), from -pi to pi. *)
external hypot : float -> float -> float = "hypot" [@@pure]
(** The distance of a point from the origin. *)
external cosh : float -> float = "cosh" [@@pure]
(** The hyperbolic cosine. *)
external sinh : float -> float = "sinh" [@@pure]
(** The hyperbolic sine. *)
external tanh : float -> float = "tanh" [@@pure]
(** The hyperbolic tangent. *)
external acosh : float -> float = "acosh" [@@pure]
(** The inverse of [cosh]. *)
external asinh : float -> float = "asinh" [@@pure]
(** The inverse of [sinh]. *)
external atanh : float -> float = "atanh" [@@pure]
(** The inverse of [tanh]. *)
external ceil : float -> float = "ceil" [@@pure]
(** Rounds up to a whole number. *)
external floor : float -> float = "floor" [@@pure]
(** Rounds down to a whole number. *)
external abs_float : float -> float = "%float.abs"
(** The absolute value. *)
external copysign : float -> float -> float = "copysign" [@@pure]
(** The first float with the sign of the second. *)
external mod_float : float -> float -> float = "fmod" [@@pure]
(** The remainder, which has the sign of the dividend. *)
external float : int -> float = "%float.of_int"
(** The same as [float_of_int]. *)
external float_of_int : int -> float = "%float.of_int"
(** The float nearest to an integer. *)
external truncate : float -> int = "%float.to_int"
(** The same as [int_of_float]. *)
external int_of_float : float -> int = "%float.to_int"
(** Rounds toward zero. The result is arbitrary for [nan] and for floats out of range. *)
let infinity : float = float_of_bits 0x7FF0_0000_0000_0000L
(** The float above all others. *)
let neg_infinity : float = float_of_bits 0xFFF0_0000_0000_0000L
(** The float below all others. *)
let nan : float = float_of_bits 0x7FF8_0000_0000_0001L
(** Not a number: the result of an undefined operation. It is not [=] to itself. *)
let max_float : float = 0x1.fffffffffffffp1023
(** The greatest finite float. *)
let min_float : float = 0x1p-1022
(** The least positive float that has full precision. *)
let epsilon_float : float = 0x1p-52
(** The gap between [1.] and the next float. *)
let frexp (x : float) : float * int = (fraction x, exponent x)
(** Splits a float into a fraction, from 0.5 up to 1 in size, and a power of two. *)
external ldexp : float -> int -> float = "_pml_ldexp" [@@pure]
(** [ldexp x n] is [x] times 2^n. *)
let modf (x : float) : float * float =
  let whole = trunc x in
  (copysign (if abs_float x = infinity then 0. else x -. whole) x, whole)
(** The fractional part and the whole part. *)

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
(** The kinds of float. A subnormal one is too near zero to have full precision. *)

let classify_float (x : float) : fpclass =
  let size = abs_float x in
  if size < min_float then (if size = 0. then FP_zero else FP_subnormal)
  else if size <= max_float then FP_normal
  else if size = infinity then FP_infinite
  else FP_nan
(** Which kind of float this is. *)

(** {1 Characters, strings and conversions} *)

open struct
  external unsafe_chr : int -> char = "%identity"
  external create_bytes : int -> bytes = "_pml_bytes_create"
  external make_bytes : int -> char -> bytes = "_pml_bytes_make"
  external bytes_length : bytes -> int = "%string.length"
  external char_at : string -> int -> char = "%bytes.unsafe_get"
  external freeze : bytes -> string = "%identity"
  external thaw : string -> bytes = "%identity"

  let outside (b : bytes) (pos : int) (len : int) : bool =
    pos lor len < 0 || pos > bytes_length b - len
end

external ( ^ ) : string -> string -> string = "_pml_string_append"
(** Joins two strings. *)
external int_of_char : char -> int = "%identity"
(** The character's code, from 0 to 255. *)
let char_of_int (n : int) : char = if n lsr 8 = 0 then unsafe_chr n else invalid_arg "char_of_int"
(** The character with this code. Raises [Invalid_argument] outside 0 to 255. *)
let string_of_bool (b : bool) : string = if b then "true" else "false"
(** ["true"] or ["false"]. *)
let bool_of_string_opt (s : string) : bool option =
  match s with "true" -> Some true | "false" -> Some false | _ -> None
(** Reads ["true"] or ["false"], and gives [None] for anything else. *)
let bool_of_string (s : string) : bool =
  match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"
(** Reads ["true"] or ["false"]. Raises [Invalid_argument] for anything else. *)
external string_of_int : int -> string = "_pml_string_of_int"
(** The integer in decimal. *)
external int_of_string : string -> int = "_pml_int_of_string"
(** Reads an integer, in decimal or after [0x], [0o], [0b] or [0u]. Raises [Failure]. *)
external int_of_string_opt : string -> int option = "_pml_int_of_string_opt"
(** Like [int_of_string], with [None] in place of the exception. *)
external string_of_float : float -> string = "_pml_string_of_float"
(** The float to 12 significant digits, written so that it cannot pass for an integer. *)
let valid_float_lexem (s : string) : string =
  let rec whole i =
    i = bytes_length (thaw s) || match char_at s i with '0' .. '9' | '-' -> whole (i + 1) | _ -> false
  in
  if whole 0 then s ^ "." else s
[@@added]
(** Adds a point to a float's text if it could pass for an integer. *)
external float_of_string : string -> float = "_pml_float_of_string"
(** Reads a float, in decimal or after [0x]. Raises [Failure]. *)
let float_of_string_opt (s : string) : float option =
  try Some (float_of_string s) with Failure _ -> None
(** Like [float_of_string], with [None] in place of the exception. *)

(** {1 Lists} *)

open struct
  (* A list function recurses over this many items, which is quickest, and handles any others by
     reversing them, which takes no stack. *)
  let max_depth : int = 100_000

  let rec rev_append (items : 'a list) (tail : 'a list) : 'a list =
    match items with [] -> tail | x :: rest -> rev_append rest (x :: tail)

  let rec append (depth : int) (items : 'a list) (tail : 'a list) : 'a list =
    match items with
    | [] -> tail
    | x :: rest when depth < max_depth -> x :: append (depth + 1) rest tail
    | _ -> rev_append (rev_append items []) tail
end

let ( @ ) (front : 'a list) (back : 'a list) : 'a list = append 0 front back
(** Joins two lists, in time that grows with the first. *)

(** {1 Channels} *)

type in_channel
(** A buffered source of bytes. Operations on one raise [Sys_error] if the system refuses. *)
type out_channel
(** A buffered sink for bytes. Operations on one raise [Sys_error] if the system refuses. *)
type open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock
(** How to open a file. *)

open struct
  (* A channel is a number that the runtime hands out; the standard ones are 0, 1 and 2. *)
  external standard_in : int -> in_channel = "%identity"
  external standard_out : int -> out_channel = "%identity"
  external unsafe_output : out_channel -> bytes -> int -> int -> unit = "_pml_output"
  external output_int : out_channel -> int -> unit = "_pml_output_int"
  external output_line : out_channel -> string -> unit = "_pml_output_line"
  external release_out : out_channel -> unit = "_pml_channel_close"
  external unsafe_input : in_channel -> bytes -> int -> int -> int = "_pml_input"
  external next_byte : in_channel -> int = "_pml_input_byte"
  external next_line : in_channel -> string option = "_pml_input_line"
  external widen : int -> int64 = "%i64.of_int"
  external narrow : int64 -> int = "%i64.to_int"
end

module LargeFile = struct
  external seek_out : out_channel -> int64 -> unit = "_pml_channel_seek"
  external pos_out : out_channel -> int64 = "_pml_channel_position"
  external out_channel_length : out_channel -> int64 = "_pml_channel_length"
  external seek_in : in_channel -> int64 -> unit = "_pml_channel_seek"
  external pos_in : in_channel -> int64 = "_pml_channel_position"
  external in_channel_length : in_channel -> int64 = "_pml_channel_length"
end
(** Positions and lengths of channels as [int64]. *)

let stdin : in_channel = standard_in 0
(** The standard input. *)
let stdout : out_channel = standard_out 1
(** The standard output. *)
let stderr : out_channel = standard_out 2
(** The standard error stream. *)

external open_out_gen : open_flag list -> int -> string -> out_channel = "_pml_open_out"
(** Opens a file for writing, with these flags and, if it is created, these permissions. *)
let open_out (path : string) : out_channel =
  open_out_gen [ Open_wronly; Open_creat; Open_trunc; Open_text ] 0o666 path
(** Opens a file for writing, creating it or emptying it. *)
let open_out_bin (path : string) : out_channel =
  open_out_gen [ Open_wronly; Open_creat; Open_trunc; Open_binary ] 0o666 path
(** The same as [open_out]: text and binary files do not differ on Linux. *)
external flush : out_channel -> unit = "_pml_flush"
(** Writes out what the channel has buffered. *)
external flush_all : unit -> unit = "_pml_flush_all"
(** Flushes every open channel, and ignores failures. *)
external output_char : out_channel -> char -> unit = "_pml_output_byte"
(** Writes a character. *)
external output_string : out_channel -> string -> unit = "_pml_output_string"
(** Writes a string. *)
external output_bytes : out_channel -> bytes -> unit = "_pml_output_string"
(** Writes a byte sequence. *)
let output (oc : out_channel) (b : bytes) (pos : int) (len : int) : unit =
  if outside b pos len then invalid_arg "output" else unsafe_output oc b pos len
(** [output oc b pos len] writes the [len] bytes of [b] that start at [pos]. *)
let output_substring (oc : out_channel) (s : string) (pos : int) (len : int) : unit =
  if outside (thaw s) pos len then invalid_arg "output_substring"
  else unsafe_output oc (thaw s) pos len
(** Like [output], from a string. *)
external output_byte : out_channel -> int -> unit = "_pml_output_byte"
(** Writes the low 8 bits of an integer. *)
let output_binary_int (oc : out_channel) (n : int) : unit =
  for i = 3 downto 0 do output_byte oc (n asr (8 * i)) done
(** Writes the low 32 bits of an integer, highest byte first. *)
let seek_out (oc : out_channel) (pos : int) : unit = LargeFile.seek_out oc (widen pos)
(** Moves to a position in the file. *)
let pos_out (oc : out_channel) : int = narrow (LargeFile.pos_out oc)
(** The position of the next byte to be written. *)
let out_channel_length (oc : out_channel) : int = narrow (LargeFile.out_channel_length oc)
(** The size of the file, without what is still buffered. *)
let close_out (oc : out_channel) : unit = flush oc; release_out oc
(** Flushes and closes the channel. Closing it again does nothing. *)
let close_out_noerr (oc : out_channel) : unit =
  (try flush oc with Sys_error _ | Sys_blocked_io -> ());
  try release_out oc with Sys_error _ -> ()
(** Like [close_out], but ignores failures. *)
let set_binary_mode_out (_ : out_channel) (_ : bool) : unit = ()
(** Does nothing: text and binary files do not differ on Linux. *)

external open_in_gen : open_flag list -> int -> string -> in_channel = "_pml_open_in"
(** Opens a file for reading, with these flags and, if it is created, these permissions. *)
let open_in (path : string) : in_channel = open_in_gen [ Open_rdonly; Open_text ] 0 path
(** Opens a file for reading. *)
let open_in_bin (path : string) : in_channel = open_in_gen [ Open_rdonly; Open_binary ] 0 path
(** The same as [open_in]: text and binary files do not differ on Linux. *)
let input_byte (ic : in_channel) : int =
  let byte = next_byte ic in
  if byte < 0 then raise End_of_file else byte
(** Reads a byte, as an integer from 0 to 255. Raises [End_of_file]. *)
let input_char (ic : in_channel) : char = unsafe_chr (input_byte ic)
(** Reads a character. Raises [End_of_file]. *)
let input_line (ic : in_channel) : string =
  match next_line ic with Some line -> line | None -> raise End_of_file
(** Reads a line and gives it without its newline. Raises [End_of_file]. *)
let input (ic : in_channel) (b : bytes) (pos : int) (len : int) : int =
  if outside b pos len then invalid_arg "input" else unsafe_input ic b pos len
(** [input ic b pos len] reads up to [len] bytes into [b] at [pos] and counts them: 0 at the end. *)
let rec really_input (ic : in_channel) (b : bytes) (pos : int) (len : int) : unit =
  if outside b pos len then invalid_arg "really_input"
  else if len > 0 then
    match unsafe_input ic b pos len with
    | 0 -> raise End_of_file
    | count -> really_input ic b (pos + count) (len - count)
(** Like [input], but reads exactly [len] bytes. Raises [End_of_file] if there are fewer. *)
let unsafe_really_input (ic : in_channel) (b : bytes) (pos : int) (len : int) : unit =
  really_input ic b pos len
[@@added]
(** The same as [really_input]. *)
let really_input_string (ic : in_channel) (len : int) : string =
  let b = create_bytes len in
  really_input ic b 0 len;
  freeze b
(** Reads exactly this many characters. Raises [End_of_file] if there are fewer. *)
let input_binary_int (ic : in_channel) : int =
  let n = ref 0 in
  for _ = 1 to 4 do n := (!n lsl 8) lor input_byte ic done;
  (!n lsl 31) asr 31
(** Reads a signed integer as [output_binary_int] wrote it. Raises [End_of_file]. *)
let seek_in (ic : in_channel) (pos : int) : unit = LargeFile.seek_in ic (widen pos)
(** Moves to a position in the file. *)
let pos_in (ic : in_channel) : int = narrow (LargeFile.pos_in ic)
(** The position of the next byte to be read. *)
let in_channel_length (ic : in_channel) : int = narrow (LargeFile.in_channel_length ic)
(** The size of the file. *)
external close_in : in_channel -> unit = "_pml_channel_close"
(** Closes the channel. Closing it again does nothing. *)
let close_in_noerr (ic : in_channel) : unit = try close_in ic with Sys_error _ -> ()
(** Like [close_in], but ignores failures. *)
let set_binary_mode_in (_ : in_channel) (_ : bool) : unit = ()
(** Does nothing: text and binary files do not differ on Linux. *)

open struct
  external marshal : 'a -> 'flag list -> string = "_pml_marshal" [@@identity deep]
  external message_size : bytes -> int -> int = "_pml_marshal_size" [@@pure]
  external unmarshal : bytes -> int -> int -> 'a = "_pml_unmarshal"
  external blit : bytes -> int -> bytes -> int -> int -> unit = "_pml_bytes_blit" [@@noalloc]

  (* Reads on until there are [size] bytes. A bad header may claim any size, so memory is taken
     only as the bytes arrive. *)
  let rec read_up_to (ic : in_channel) (got : bytes) (size : int) : bytes =
    let have = bytes_length got in
    if have >= size then got
    else
      let more = create_bytes (min size (4 * have + 0x10000)) in
      blit got 0 more 0 have;
      (try really_input ic more have (bytes_length more - have)
       with End_of_file -> failwith "input_value: truncated object");
      read_up_to ic more size
end

let output_value (oc : out_channel) (value : 'a) : unit = output_string oc (marshal value []) [@@added]
(** Writes any value but a function, as [Marshal.to_channel] does. *)
let input_value (ic : in_channel) : 'a =
  let header = read_up_to ic (make_bytes 1 (input_char ic)) 20 in
  let size = message_size header 0 in
  if size < 0 then failwith "input_value: bad object" else unmarshal (read_up_to ic header size) 0 size
[@@added]
(** Reads what [output_value] wrote. Nothing checks its type. Raises [End_of_file] if there is
    nothing to read, and [Failure] if it is cut short or damaged. *)

(** {1 The standard streams} *)

let print_char (c : char) : unit = output_char stdout c
(** Prints a character. *)
let print_string (s : string) : unit = output_string stdout s
(** Prints a string. *)
let print_bytes (b : bytes) : unit = output_bytes stdout b
(** Prints a byte sequence. *)
let print_int (n : int) : unit = output_int stdout n
(** Prints an integer in decimal. *)
let print_float (x : float) : unit = output_string stdout (string_of_float x)
(** Prints a float as [string_of_float] writes it. *)
let print_endline (s : string) : unit = output_line stdout s
(** Prints a string and a newline, and flushes. *)
let print_newline () : unit = output_line stdout ""
(** Prints a newline, and flushes. *)
let prerr_char (c : char) : unit = output_char stderr c
(** Like [print_char], on standard error. *)
let prerr_string (s : string) : unit = output_string stderr s
(** Like [print_string], on standard error. *)
let prerr_bytes (b : bytes) : unit = output_bytes stderr b
(** Like [print_bytes], on standard error. *)
let prerr_int (n : int) : unit = output_int stderr n
(** Like [print_int], on standard error. *)
let prerr_float (x : float) : unit = output_string stderr (string_of_float x)
(** Like [print_float], on standard error. *)
let prerr_endline (s : string) : unit = output_line stderr s
(** Like [print_endline], on standard error. *)
let prerr_newline () : unit = output_line stderr ""
(** Like [print_newline], on standard error. *)
let read_line () : string = flush stdout; input_line stdin
(** Flushes standard output, then reads a line of standard input. Raises [End_of_file]. *)
let read_int () : int = int_of_string (read_line ())
(** Reads a line that holds an integer. Raises [Failure] if it holds anything else. *)
let read_int_opt () : int option = int_of_string_opt (read_line ())
(** Reads a line, and gives [None] unless it holds an integer. *)
let read_float () : float = float_of_string (read_line ())
(** Reads a line that holds a float. Raises [Failure] if it holds anything else. *)
let read_float_opt () : float option = float_of_string_opt (read_line ())
(** Reads a line, and gives [None] unless it holds a float. *)

(** {1 Format strings} *)

type nonrec ('a, 'b, 'c, 'd, 'e, 'f) format6 = ('a, 'b, 'c, 'd, 'e, 'f) format6
(** A format by its arguments, destination, printers' result, readers (two) and result. *)
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
(** A format by its arguments, its destination, the result of its [%a] printers and its result. *)
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4
(** A format by its arguments, its destination and its result. *)

open struct
  (* A format is its pieces, whose type is no concern here, and its source. *)
  external parts : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'piece list * string = "%identity"
  external of_parts : 'piece list * string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"
end

let string_of_format (format : ('a, 'b, 'c, 'd, 'e, 'f) format6) : string = snd (parts format)
(** The text of a format. *)
external format_of_string :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"
(** Has a string literal read as a format. *)
let ( ^^ ) (first : ('a, 'b, 'c, 'd, 'e, 'f) format6) (second : ('f, 'b, 'c, 'e, 'g, 'h) format6)
  : ('a, 'b, 'c, 'd, 'g, 'h) format6 =
  let pieces, text = parts first and more_pieces, more_text = parts second in
  of_parts (pieces @ more_pieces, text ^ "%," ^ more_text)
(** Joins two formats. *)

(** {1 Ending the program} *)

external exit : int -> 'a = "_pml_exit"
(** Runs the [at_exit] functions, flushes all channels and ends the program with this status. *)
external at_exit : (unit -> unit) -> unit = "_pml_at_exit"
(** Has a function run when the program ends. The last one given runs first. *)
external do_at_exit : unit -> unit = "_pml_do_at_exit" [@@added]
(** Runs the [at_exit] functions now, and forgets them. *)
let do_domain_local_at_exit : (unit -> unit) ref =
  let action = ref ignore in
  at_exit (fun () -> !action ());
  action
[@@added]
(** Holds one more function to run when the program ends. Use [Domain.at_exit]. *)

(** {1 Pocaml's own} *)

external show : 'a -> string = "%show" [@@pocaml_only]
(** Any value as source text on one line, going by its type at the call. *)
let error (message : string) : 'a =
  flush stdout;
  prerr_endline ("Error: " ^ message);
  exit 1
[@@pocaml_only]
(** Prints [Error: ] and the message on standard error, and ends the program with status 1. *)
let string_of_char (c : char) : string = freeze (make_bytes 1 c) [@@pocaml_only]
(** The string of one character. *)

let rec list_iter (f : 'a -> unit) (items : 'a list) : unit =
  match items with [] -> () | x :: rest -> f x; list_iter f rest
[@@pocaml_only]
(** Calls a function on each item, from first to last. *)
let rec list_fold_left (f : 'acc -> 'a -> 'acc) (acc : 'acc) (items : 'a list) : 'acc =
  match items with [] -> acc | x :: rest -> list_fold_left f (f acc x) rest
[@@pocaml_only]
(** [list_fold_left f a [x; y]] is [f (f a x) y]. *)
let list_rev (items : 'a list) : 'a list = rev_append items [] [@@pocaml_only]
(** The items in the opposite order. *)
let list_fold_right (f : 'a -> 'acc -> 'acc) (items : 'a list) (acc : 'acc) : 'acc =
  let rec fold depth items =
    match items with
    | [] -> acc
    | x :: rest when depth < max_depth -> f x (fold (depth + 1) rest)
    | _ -> list_fold_left (fun acc x -> f x acc) acc (list_rev items)
  in
  fold 0 items
[@@pocaml_only]
(** [list_fold_right f [x; y] a] is [f x (f y a)]. *)
let list_length (items : 'a list) : int = list_fold_left (fun n _ -> n + 1) 0 items [@@pocaml_only]
(** The number of items. *)
let list_map (f : 'a -> 'b) (items : 'a list) : 'b list =
  let rec map depth items =
    match items with
    | [] -> []
    | x :: rest when depth < max_depth -> let y = f x in y :: map (depth + 1) rest
    | _ -> list_rev (list_fold_left (fun mapped x -> f x :: mapped) [] items)
  in
  map 0 items
[@@pocaml_only]
(** The results of a function on each item, called from first to last. *)
let list_filter (keep : 'a -> bool) (items : 'a list) : 'a list =
  let rec filter depth items =
    match items with
    | [] -> []
    | x :: rest when depth < max_depth ->
      if keep x then x :: filter (depth + 1) rest else filter depth rest
    | _ -> list_rev (list_fold_left (fun kept x -> if keep x then x :: kept else kept) [] items)
  in
  filter 0 items
[@@pocaml_only]
(** The items that pass a test, in their order. *)
let list_append (front : 'a list) (back : 'a list) : 'a list = front @ back [@@pocaml_only]
(** Joins two lists, like [@]. *)
let rec list_mem (wanted : 'a) (items : 'a list) : bool =
  match items with [] -> false | x :: rest -> compare x wanted = 0 || list_mem wanted rest
[@@pocaml_only]
(** Whether some item equals the value. *)
let list_hd (items : 'a list) : 'a =
  match items with x :: _ -> x | [] -> error "list_hd: the list is empty"
[@@pocaml_only]
(** The first item. On an empty list, ends the program through [error]. *)
let list_tl (items : 'a list) : 'a list =
  match items with _ :: rest -> rest | [] -> error "list_tl: the list is empty"
[@@pocaml_only]
(** All but the first item. On an empty list, ends the program through [error]. *)

let print (s : string) : unit = print_string s [@@pocaml_only]
(** The same as [print_string]. *)
let print_bool (b : bool) : unit = print_string (string_of_bool b) [@@pocaml_only]
(** Prints [true] or [false]. *)
let print_list (print_item : 'a -> unit) (items : 'a list) : unit =
  print_string "[ ";
  list_iter (fun x -> print_item x; print_char ' ') items;
  print_endline "]"
[@@pocaml_only]
(** Prints a list as [[ 1 2 ]] and a newline, given a function that prints one item. *)
let print_int_list (items : int list) : unit = print_list print_int items [@@pocaml_only]
(** [print_list] for integers. *)
let print_bool_list (items : bool list) : unit = print_list print_bool items [@@pocaml_only]
(** [print_list] for booleans. *)
let print_char_list (items : char list) : unit = print_list print_char items [@@pocaml_only]
(** [print_list] for characters. *)
