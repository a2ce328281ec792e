module F = Internal_format

exception Scan_failure of string

type source = {
  buffer : bytes;
  mutable next : int;  (* the first byte not yet consumed *)
  mutable filled : int;
  mutable seen : int;  (* just past the last byte looked at *)
  refill : bytes -> int;  (* 0 at the end *)
  mutable earlier_bytes : int;  (* in the buffer's earlier contents *)
  mutable counted : int;  (* [lines] covers the buffer up to here *)
  mutable lines : int;
  mutable tokens : int;
  token : Buffer.t;
  mutable room : int;  (* what is left of the width; as in OCaml, a sign or an escape can step over 0 *)
  mutable failure : exn * exn;  (* the latest, with and without its position *)
  name : string;
  channel : in_channel option;
}

(* Sources *)

let[@inline never] make name channel buffer filled refill =
  { buffer; next = 0; filled; seen = 0; refill; earlier_bytes = 0; counted = 0; lines = 0; tokens = 0;
    token = Buffer.create 16; room = 0; failure = (Exit, Exit); name; channel }

let of_string s = make "unnamed character string" None (Bytes.unsafe_of_string s) (String.length s) (fun _ -> 0)

let of_function read =
  make "unnamed function" None (Bytes.create 1) 0 (fun buffer ->
    match read () with
    | c -> Bytes.unsafe_set buffer 0 c; 1
    | exception End_of_file -> 0)

(* A program that also reads the channel directly sees how far ahead this reads,
   so the size is OCaml's. *)
let read_ahead = 1024

let of_channel ~name ~close_at_end channel =
  let ended = ref false in
  make name (Some channel) (Bytes.create read_ahead) 0 (fun buffer ->
    let count = if !ended then 0 else input channel buffer 0 read_ahead in
    ended := count = 0;
    if !ended && close_at_end then close_in channel;
    count)

let stdin = of_channel ~name:"-" ~close_at_end:false stdin
let name s = s.name
let close s = Option.iter close_in s.channel

let count_lines s upto =
  let lines = ref s.lines in
  for i = s.counted to upto - 1 do
    lines := !lines + Bool.to_int (Bytes.unsafe_get s.buffer i = '\n')
  done;
  s.lines <- !lines;
  s.counted <- upto

let none = -1

let[@inline never] peek_further s =
  count_lines s s.filled;
  s.earlier_bytes <- s.earlier_bytes + s.filled;
  s.next <- 0; s.filled <- 0; s.seen <- 0; s.counted <- 0;
  s.filled <- s.refill s.buffer;
  if s.filled = 0 then none else (s.seen <- 1; Char.code (Bytes.unsafe_get s.buffer 0))

(* The code of the next byte, or [none]. *)
let[@inline] peek_inline s =
  let at = s.next in
  if at < s.filled then (s.seen <- at + 1; Char.code (Bytes.unsafe_get s.buffer at)) else peek_further s

let[@inline never] peek s = peek_inline s
let advance s = s.next <- s.next + 1
let position s = s.earlier_bytes + s.next
let at_start s = s.earlier_bytes + s.seen = 0
let at_end s = peek s = none

let[@inline never] need s =
  let c = peek s in
  if c = none then raise End_of_file else Char.unsafe_chr c

(* Failures *)

let located s = function
  | Scan_failure why | Failure why ->
    Scan_failure (F.join "scanf: bad input at char number " (string_of_int (position s)) ": " why "" "")
  | other -> other

let[@inline never] give_up s why =
  let failure = located s why in
  s.failure <- (failure, why);
  raise failure

let cause s failure = if failure == fst s.failure then snd s.failure else failure
let[@inline never] fail s why = give_up s (Scan_failure why)

let[@inline never] mismatch s wanted found =
  fail s (F.join "looking for " (F.quote_char wanted) ", found " (F.quote_char found) "" "")

let[@inline never] not_a_digit s c kind = fail s (F.join "character " (F.quote_char c) " is not a " kind " digit" "")
let[@inline never] too_short s what = fail s ("scanning of " ^ what ^ " failed: the specified length was too short for token")

(* Literal text *)

let is_space c = c = 32 || c = 10 || c = 9 || c = 13
let[@inline never] spaces s = while is_space (peek_inline s) do advance s done

let[@inline never] exactly s wanted =
  let found = need s in
  if found = wanted then advance s else mismatch s wanted found

let[@inline never] text s literal =
  for i = 0 to String.length literal - 1 do
    match String.unsafe_get literal i with
    | ' ' -> spaces s
    | '\n' -> if need s = '\r' then advance s; exactly s '\n'
    | c -> exactly s c
  done

let finished s = if not (at_end s) then fail s "end of input not found"

(* Tokens *)

type 'a step = source -> F.conversion -> int -> 'a

let[@inline never] start s (c : F.conversion) =
  if F.has c (F.width_argument lor F.precision_argument) then invalid_arg "scanf: bad conversion \"%*\"";
  if F.has c F.left then invalid_arg "scanf: bad conversion \"%-\"";
  Buffer.clear s.token;
  s.room <- (if F.has c F.has_width then c.width else max_int)

let[@inline never] token s =
  s.tokens <- s.tokens + 1;
  Buffer.contents s.token

(* The next character if the token may take it, and otherwise NUL. *)
let[@inline never] ahead s = if s.room = 0 then '\000' else Char.unsafe_chr (max 0 (peek_inline s))

let drop s = advance s; s.room <- s.room - 1
let[@inline never] keep_as s c = Buffer.add_char s.token c; drop s
let keep s = keep_as s (Bytes.unsafe_get s.buffer s.next)

let[@inline never] keep_one_of s a b =
  let c = ahead s in
  (c = a || c = b) && (keep s; true)

let[@inline never] converted s of_string failure =
  match of_string (token s) with
  | Some value -> value
  | None -> give_up s (Failure failure)

(* Integers *)

let digit_value = function
  | '0' .. '9' as c -> Char.code c - 48
  | 'a' .. 'f' as c -> Char.code c - 87
  | 'A' .. 'F' as c -> Char.code c - 55
  | _ -> max_int

let[@inline never] rec more_digits s base =
  let c = ahead s in
  if digit_value c < base then (keep s; more_digits s base) else if c = '_' then (drop s; more_digits s base)

let[@inline never] digits s base =
  if s.room = 0 then too_short s (if base = 10 then "decimal digits" else "digits");
  let c = need s in
  if digit_value c >= base then
    not_a_digit s c (match base with 10 -> "decimal" | 16 -> "valid hexadecimal" | 8 -> "valid octal" | _ -> "valid binary");
  more_digits s base

let[@inline never] sign s =
  match need s with
  | '-' | '+' -> keep s
  | _ -> ()

let digits_in_any_base s =
  if need s <> '0' then digits s 10
  else begin
    keep s;
    if keep_one_of s 'x' 'X' then digits s 16
    else if keep_one_of s 'o' 'o' then digits s 8
    else if keep_one_of s 'b' 'b' then digits s 2
    else more_digits s 10
  end

let[@inline never] integer s c =
  start s c;
  let unsigned prefix base = Buffer.add_string s.token prefix; digits s base in
  match F.letter c with
  | 'd' -> sign s; digits s 10
  | 'i' -> sign s; digits_in_any_base s
  | 'u' -> unsigned "0u" 10
  | 'o' -> unsigned "0o" 8
  | _ -> unsigned "0x" 16

let int s c _ = integer s c; converted s int_of_string_opt "int_of_string"
let int32 s c _ = integer s c; converted s Int32.of_string_opt "Int32.of_string"
let int64 s c _ = integer s c; converted s Int64.of_string_opt "Int64.of_string"
let nativeint s c _ = integer s c; converted s Nativeint.of_string_opt "Nativeint.of_string"

(* The total is kept negative, so that [min_int] fits; 1 stands for too large. *)
let rec accumulate s total =
  let digit = peek_inline s - Char.code '0' in
  if digit >= 0 && digit <= 9 then begin
    advance s;
    let fits = total <= 0 && (total > min_int / 10 || (total = min_int / 10 && digit <= -(min_int mod 10))) in
    accumulate s (if fits then (total * 10) - digit else 1)
  end
  else if digit = Char.code '_' - Char.code '0' then (advance s; accumulate s total)
  else total

let[@inline never] decimal s _ _ =
  let sign = need s in
  let first = if sign = '-' || sign = '+' then (advance s; need s) else sign in
  if first < '0' || first > '9' then not_a_digit s first "decimal";
  let total = accumulate s 0 in
  s.tokens <- s.tokens + 1;
  if total > 0 || (total = min_int && sign <> '-') then give_up s (Failure "int_of_string")
  else if sign = '-' then total
  else -total

(* Floats *)

(* Reads the point and at most as many digits as the precision allows, if there is a point. *)
let fraction s (c : F.conversion) read_digits =
  keep_one_of s '.' '.'
  && begin
    let held_back = if F.has c F.has_precision then max 0 (s.room - c.precision) else 0 in
    s.room <- s.room - held_back;
    read_digits ();
    s.room <- s.room + held_back;
    true
  end

let decimal_fraction s c = fraction s c (fun () -> if digit_value (ahead s) < 10 then more_digits s 10)
let exponent s = keep_one_of s 'e' 'E' && (sign s; digits s 10; true)
let float_token s = converted s float_of_string_opt "float_of_string"

let[@inline never] float s c _ =
  start s c;
  sign s;
  more_digits s 10;
  ignore (decimal_fraction s c);
  ignore (exponent s);
  float_token s

let not_hexadecimal s = fail s "not a valid float in hexadecimal notation"

(* Reads what follows "0x", and tells whether it had a point or an exponent. *)
let hexadecimal_rest s c ~bare_point =
  let digits_unless skipped = if s.room <> 0 && not (at_end s || String.contains skipped (ahead s)) then digits s 16 in
  digits_unless (if bare_point then ".pP" else "");
  let pointed = fraction s c (fun () -> digits_unless "pP") in
  let power () = if s.room = 0 || at_end s then not_hexadecimal s; sign s; digits s 10; true in
  (keep_one_of s 'p' 'P' && power ()) || pointed

let[@inline never] float_literal s c _ =
  let malformed () = fail s "no dot or exponent part found in float token" in
  start s c;
  if s.room = 0 || at_end s then malformed ();
  sign s;
  let first = ahead s in
  if first < '0' || first > '9' then malformed ();
  keep s;
  let complete =
    if first = '0' && keep_one_of s 'x' 'X' then hexadecimal_rest s c ~bare_point:false
    else begin
      more_digits s 10;
      let pointed = decimal_fraction s c in
      exponent s || pointed
    end
  in
  if complete then float_token s else malformed ()

let[@inline never] hex_float s c _ =
  let word = String.iter (fun c -> if not (keep_one_of s c (Char.uppercase_ascii c)) then not_hexadecimal s) in
  start s c;
  if s.room = 0 || at_end s then not_hexadecimal s;
  sign s;
  (match ahead s with
   | 'n' | 'N' -> word "nan"
   | 'i' | 'I' -> word "infinity"
   | _ -> word "0x"; ignore (hexadecimal_rest s c ~bare_point:true));
  float_token s

(* Strings and characters *)

let[@inline] keep_while s wanted =
  while s.room <> 0 && (let c = peek_inline s in c <> none && wanted c) do keep s done

let[@inline never] string s c stop =
  start s c;
  keep_while s (fun c -> if stop = none then not (is_space c) else c <> stop);
  if stop <> none && s.room <> 0 && peek s = stop then advance s;
  token s

let[@inline never] set bits s c stop =
  start s c;
  keep_while s (fun c -> Char.code (String.unsafe_get bits (c lsr 3)) land (1 lsl (c land 7)) <> 0 && c <> stop);
  if not (at_end s) && stop <> none then exactly s (Char.unsafe_chr stop);
  token s

let[@inline never] char s c _ =
  let found = need s in
  if not (F.has c F.has_width) then (advance s; s.tokens <- s.tokens + 1);
  found

(* The next character of a literal, which must go on. *)
let inside s what =
  if s.room = 0 then too_short s what;
  if at_end s then fail s ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token");
  need s

let bad_escape s c = fail s ("illegal escape character " ^ F.quote_char c)

(* Reads the rest of a character code, stopping on its last digit. *)
let rec character_code s base count code =
  if count = 0 then code
  else begin
    advance s;
    let c = Char.unsafe_chr (max 0 (peek s)) in
    if digit_value c >= base then bad_escape s c;
    character_code s base (count - 1) ((code * base) + digit_value c)
  end

(* Reads what follows a backslash. *)
let escape s =
  let keep_code extra code = s.room <- s.room - extra; keep_as s (Char.unsafe_chr code) in
  match inside s "a Char" with
  | ('\\' | '\'' | '"') as c -> keep_as s c
  | 'n' -> keep_as s '\n'
  | 't' -> keep_as s '\t'
  | 'b' -> keep_as s '\b'
  | 'r' -> keep_as s '\r'
  | 'x' -> keep_code 2 (character_code s 16 2 0)
  | '0' .. '9' as c ->
    let code = character_code s 10 2 (digit_value c) in
    if code > 255 then fail s ("bad character decimal encoding \\" ^ string_of_int code);
    keep_code 2 code
  | c -> bad_escape s c

let quote s mark = exactly s mark; s.room <- s.room - 1

let[@inline never] quoted_char s c _ =
  start s c;
  quote s '\'';
  if inside s "a Char" = '\\' then (drop s; escape s) else keep s;
  ignore (inside s "a Char");
  quote s '\'';
  (token s).[0]

let[@inline never] quoted_string s c _ =
  let next () = inside s "a String" in
  let next_line () = drop s; while next () = ' ' do drop s done in
  start s c;
  quote s '"';
  while next () <> '"' do
    if need s <> '\\' then keep s
    else begin
      drop s;
      match next () with
      | '\n' -> next_line ()
      | '\r' -> drop s; if next () = '\n' then next_line () else keep_as s '\r'
      | _ -> escape s
    end
  done;
  drop s;
  token s

let[@inline never] bool s c _ =
  let width =
    match need s with
    | 't' -> 4
    | 'f' -> 5
    | other -> fail s ("the character " ^ F.quote_char other ^ " cannot start a boolean")
  in
  match string s { c with style = F.has_width; width } none with
  | "true" -> true
  | "false" -> false
  | other -> fail s ("invalid boolean '" ^ other ^ "'")

let count s c _ =
  match F.letter c with
  | 'n' -> position s
  | 'l' -> count_lines s s.seen; s.lines
  | _ -> s.tokens
