type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

(* Buffers *)

(* A program sees how much is asked of its reader, or taken from its channel, so this is OCaml's
   figure. *)
let chunk_size = 512

let create with_positions refill_buff window filled ~complete =
  let origin = if with_positions then { dummy_pos with pos_lnum = 1; pos_cnum = 0 } else dummy_pos in
  { refill_buff; lex_buffer = window; lex_buffer_len = filled; lex_eof_reached = complete;
    lex_abs_pos = 0; lex_start_pos = 0; lex_curr_pos = 0; lex_last_pos = 0; lex_last_action = 0;
    lex_mem = [||]; lex_start_p = origin; lex_curr_p = origin }

(* Slides the window forward to the start of the token, and widens it if [wanted] more bytes
   would still not fit. *)
let slide b wanted =
  let gone = b.lex_start_pos and old = b.lex_buffer in
  let kept = b.lex_buffer_len - gone in
  if kept + wanted > Bytes.length old then b.lex_buffer <- Bytes.create (2 * max (Bytes.length old) wanted);
  Bytes.blit old gone b.lex_buffer 0 kept;
  b.lex_buffer_len <- kept;
  b.lex_abs_pos <- b.lex_abs_pos + gone;
  b.lex_start_pos <- 0;
  b.lex_curr_pos <- b.lex_curr_pos - gone;
  b.lex_last_pos <- b.lex_last_pos - gone;
  Array.map_inplace (fun place -> if place < 0 then place else place - gone) b.lex_mem

let from_function ?(with_positions = true) read =
  let chunk = Bytes.create chunk_size in
  let refill b =
    match read chunk chunk_size with
    | count when count <= 0 -> b.lex_eof_reached <- true
    | count ->
      if b.lex_buffer_len + count > Bytes.length b.lex_buffer then slide b count;
      Bytes.blit chunk 0 b.lex_buffer b.lex_buffer_len count;
      b.lex_buffer_len <- b.lex_buffer_len + count
  in
  create with_positions refill (Bytes.create (2 * chunk_size)) 0 ~complete:false

let from_channel ?with_positions ic = from_function ?with_positions (fun chunk size -> input ic chunk 0 size)

let from_string ?(with_positions = true) text =
  let refill b = b.lex_eof_reached <- true in
  create with_positions refill (Bytes.of_string text) (String.length text) ~complete:true

let with_positions b = b.lex_curr_p != dummy_pos
let set_filename b pos_fname = b.lex_curr_p <- { b.lex_curr_p with pos_fname }

let set_position b position =
  b.lex_abs_pos <- position.pos_cnum;
  b.lex_curr_p <- { position with pos_fname = b.lex_curr_p.pos_fname }

let flush_input b =
  b.lex_buffer_len <- 0;
  b.lex_abs_pos <- 0;
  b.lex_curr_pos <- 0;
  if with_positions b then b.lex_curr_p <- { b.lex_curr_p with pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }

(* The latest match *)

let sub_lexeme b start stop = Bytes.sub_string b.lex_buffer start (stop - start)
let sub_lexeme_opt b start stop = if start < 0 then None else Some (sub_lexeme b start stop)
let sub_lexeme_char b at = Bytes.get b.lex_buffer at
let sub_lexeme_char_opt b at = if at < 0 then None else Some (sub_lexeme_char b at)
let lexeme b = sub_lexeme b b.lex_start_pos b.lex_curr_pos
let lexeme_char b i = sub_lexeme_char b (b.lex_start_pos + i)
let lexeme_start_p b = b.lex_start_p
let lexeme_end_p b = b.lex_curr_p
let lexeme_start b = b.lex_start_p.pos_cnum
let lexeme_end b = b.lex_curr_p.pos_cnum

let new_line b =
  let here = b.lex_curr_p in
  if with_positions b then b.lex_curr_p <- { here with pos_lnum = here.pos_lnum + 1; pos_bol = here.pos_cnum }

(* Running ocamllex's tables. The rows of all states overlap in one table: a state's row begins
   at its base, and the check table says which state each cell really belongs to. *)

type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

let[@inline] cell table i = String.get_int16_le table (2 * i)
let end_of_input = 256

(* Runs the program at [at], which copies between the slots of [lex_mem]. Its source 255 stands
   for [literal], and its destination 255 ends it. *)
let rec copy_slots code at memory literal =
  let target = String.get_uint8 code at in
  if target <> 255 then begin
    let source = String.get_uint8 code (at + 1) in
    memory.(target) <- (if source = 255 then literal else memory.(source));
    copy_slots code (at + 2) memory literal
  end

let accept b stop action =
  b.lex_curr_pos <- stop;
  if with_positions b then begin
    b.lex_start_p <- b.lex_curr_p;
    b.lex_curr_p <- { b.lex_curr_p with pos_cnum = b.lex_abs_pos + stop }
  end;
  action

let back_up b =
  if b.lex_last_action >= 0 then accept b b.lex_last_pos b.lex_last_action
  else begin
    b.lex_curr_pos <- b.lex_last_pos;
    failwith "lexing: empty token"
  end

let[@inline] run ~with_slots t first b =
  let run_code table state = if with_slots then copy_slots t.lex_code (cell table state) b.lex_mem (-1) in
  let rec from state pos =
    let base = cell t.lex_base state in
    if base < 0 then begin
      run_code t.lex_base_code state;
      accept b pos (-base - 1)
    end
    else begin
      let action = cell t.lex_backtrk state in
      if action >= 0 then begin
        run_code t.lex_backtrk_code state;
        b.lex_last_pos <- pos;
        b.lex_last_action <- action
      end;
      if pos < b.lex_buffer_len then follow state base (Bytes.get_uint8 b.lex_buffer pos) (pos + 1)
      else if b.lex_eof_reached then follow state base end_of_input pos
      else begin
        b.lex_curr_pos <- pos;
        -state - 1
      end
    end
  and follow state base c pos =
    let next = if cell t.lex_check (base + c) = state then cell t.lex_trans (base + c) else cell t.lex_default state in
    if next < 0 then back_up b
    else begin
      if with_slots then begin
        let i = cell t.lex_base_code state + c in
        let at = if cell t.lex_check_code i = state then cell t.lex_trans_code i else cell t.lex_default_code state in
        if at > 0 then copy_slots t.lex_code at b.lex_mem pos
      end;
      (* The end has been consumed. A terminal may have more to give after it. *)
      if c = end_of_input then b.lex_eof_reached <- false;
      from next pos
    end
  in
  if first >= 0 then begin
    b.lex_start_pos <- b.lex_curr_pos;
    b.lex_last_pos <- b.lex_curr_pos;
    b.lex_last_action <- -1
  end;
  from (if first >= 0 then first else -first - 1) b.lex_curr_pos

let[@inline never] engine t state b = run ~with_slots:false t state b
let[@inline never] new_engine t state b = run ~with_slots:true t state b
