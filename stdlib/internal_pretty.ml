type box = Horizontal | Vertical | All_or_none | Packed | Structural

type output = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type settings = {
  mutable output : output;
  mutable margin : int;
  mutable max_indent : int;
  mutable max_boxes : int;
  mutable ellipsis : string;
}

type gap = string * int * string

type kind =
  | Text of string
  | Part of string * int * int  (* a start and a length in it *)
  | Mark of (unit -> unit)
  | Open of box * int
  | Close
  | Break of gap * gap  (* if the line goes on; if it ends *)
  | Newline
  | If_newline
  | Open_table
  | Close_table
  | Set_tab
  | Tab of int * int

(* [width] is what the token adds to a line. [reach] is the width that it needs:
   up to its end for a box, and up to the next break for a break. Until that is
   known, [reach] is minus the offset at which the token starts. *)
type token = { kind : kind; width : int; mutable reach : int }

(* A box on the page; [room] is what is left of a new line in it. *)
type frame = { box : box; room : int }

type t = {
  settings : settings;
  queue : token Queue.t;
  mutable unmeasured : token list;  (* boxes and breaks without a reach, latest first *)
  mutable added : int;  (* offset after the last token added, as if all were on one line *)
  mutable written : int;  (* likewise for the last token written *)
  mutable depth : int;
  mutable frames : frame list;
  mutable tables : int list ref list;  (* the stops of each, in order *)
  mutable left : int;  (* room on the current line *)
  mutable indent : int;  (* of the current line *)
  mutable blank : bool;  (* nothing is on the current line *)
}

let unbounded = 1_000_000_010
let column t = t.settings.margin - t.left

(* Writing *)

let[@inline never] write_part t width s pos len =
  t.left <- t.left - width;
  t.settings.output.out_string s pos len;
  t.blank <- false

let write t width s = write_part t width s 0 (String.length s)
let[@inline never] write_some t s = if s <> "" then write t (String.length s) s

let[@inline never] go_on t (before, spaces, after) =
  write_some t before;
  t.left <- t.left - spaces;
  t.settings.output.out_spaces spaces;
  write_some t after

let[@inline never] start_line t room (before, offset, after) =
  let { margin; max_indent; _ } = t.settings in
  write_some t before;
  t.settings.output.out_newline ();
  t.blank <- true;
  t.indent <- Int.min max_indent (margin - room + offset);
  t.left <- margin - t.indent;
  t.settings.output.out_indent t.indent;
  write_some t after

let no_gap = ("", 0, "")

let ends_line t { box; room } reach (before, offset, _) =
  let full = reach + String.length before > t.left in
  match box with
  | Horizontal -> false
  | Vertical | All_or_none -> true
  | Packed -> full
  | Structural -> (not t.blank) && (full || t.indent > t.settings.margin - room + offset)

let write_open t box indent reach =
  if column t > t.settings.max_indent then begin
    match t.frames with
    | [] -> t.settings.output.out_newline ()
    | outer :: _ -> if outer.room > t.left && outer.box <> Horizontal then start_line t outer.room no_gap
  end;
  let box = if box = Vertical || reach > t.left then box else Horizontal in
  t.frames <- { box; room = t.left - indent } :: t.frames

let rec insert (stop : int) = function
  | first :: rest when first <= stop -> first :: insert stop rest
  | stops -> stop :: stops

let write_tab t stops spaces offset =
  let here = column t in
  match (List.find_opt (fun stop -> stop >= here) stops, stops) with
  | Some stop, _ -> go_on t ("", stop - here + spaces, "")
  | None, [] -> go_on t ("", spaces, "")
  | None, first :: _ -> start_line t t.settings.margin ("", first + offset, "")

let skip_token t =
  match Queue.take_opt t.queue with
  | None -> ()
  | Some { width; reach; _ } ->
    t.written <- t.written - width;
    t.left <- t.left + reach

let write_token t kind reach =
  match (kind, t.frames, t.tables) with
  | Text s, _, _ -> write t reach s
  | Part (s, pos, len), _, _ -> write_part t reach s pos len
  | Mark action, _, _ -> action ()
  | Open (box, indent), _, _ -> write_open t box indent reach
  | Close, _ :: outer, _ -> t.frames <- outer
  | Break (fits, breaks), frame :: _, _ ->
    if ends_line t frame reach breaks then start_line t frame.room breaks else go_on t fits
  | Newline, frame :: _, _ -> start_line t frame.room no_gap
  | Newline, [], _ -> t.settings.output.out_newline ()
  | If_newline, _, _ -> if t.indent <> column t then skip_token t
  | Open_table, _, tables -> t.tables <- ref [] :: tables
  | Close_table, _, _ :: outer -> t.tables <- outer
  | Set_tab, _, stops :: _ -> stops := insert (column t) !stops
  | Tab (spaces, offset), _, stops :: _ -> write_tab t !stops spaces offset
  | (Close | Break _), [], _ | (Close_table | Set_tab | Tab _), _, [] -> ()

(* Writes the tokens whose fate is settled. *)
let[@inline never] advance t =
  let settled token = token.reach >= 0 || t.added - t.written >= t.left in
  while (not (Queue.is_empty t.queue)) && settled (Queue.peek t.queue) do
    let { kind; width; reach } = Queue.pop t.queue in
    write_token t kind (if reach >= 0 then reach else unbounded);
    t.written <- t.written + width
  done

(* Adding *)

let[@inline never] add t kind width reach =
  let token = { kind; width; reach } in
  t.added <- t.added + width;
  Queue.push token t.queue;
  token

let shown t = t.depth < t.settings.max_boxes
let[@inline never] add_and_advance t kind width = ignore (add t kind width width); advance t

(* Gives the latest unmeasured token its reach, if it is a box or a break as asked. *)
let[@inline never] measure t ~box =
  match t.unmeasured with
  | [] -> ()
  | token :: _ when token.width - token.reach < t.written -> t.unmeasured <- [] (* all are on the page by now *)
  | token :: earlier ->
    if box = (match token.kind with Open _ -> true | _ -> false) then begin
      token.reach <- token.reach + t.added;
      t.unmeasured <- earlier
    end

let[@inline never] add_break t kind width =
  if shown t then begin
    let token = add t kind width (-t.added) in
    measure t ~box:false;
    t.unmeasured <- token :: t.unmeasured
  end

let[@inline never] text t width s = if shown t then add_and_advance t (Text s) width
let part t width s pos len = if shown t then add_and_advance t (Part (s, pos, len)) width
let mark t action = ignore (add t (Mark action) 0 0)

let[@inline never] open_box t box indent =
  t.depth <- t.depth + 1;
  if shown t then t.unmeasured <- add t (Open (box, indent)) 0 (-t.added) :: t.unmeasured
  else if t.depth = t.settings.max_boxes then add_and_advance t (Text t.settings.ellipsis) (String.length t.settings.ellipsis)

let[@inline never] close_box t =
  if t.depth > 1 then begin
    if shown t then begin
      ignore (add t Close 0 0);
      measure t ~box:false;
      measure t ~box:true
    end;
    t.depth <- t.depth - 1
  end

let break t ~fits ~breaks =
  let before, spaces, after = fits in
  add_break t (Break (fits, breaks)) (String.length before + spaces + String.length after)

let tab t spaces offset = add_break t (Tab (spaces, offset)) spaces
let command t kind = if shown t then add_and_advance t kind 0
let newline t = command t Newline
let if_newline t = command t If_newline
let set_tab t = command t Set_tab
let open_table t = t.depth <- t.depth + 1; command t Open_table
let close_table t = if t.depth > 1 && shown t then (command t Close_table; t.depth <- t.depth - 1)
let too_deep t = t.depth = t.settings.max_boxes

(* Offsets start at 1, so that minus an offset is always negative. Everything is
   inside one outer box. *)
let[@inline never] reset t =
  Queue.clear t.queue;
  t.unmeasured <- []; t.frames <- []; t.tables <- [];
  t.added <- 1; t.written <- 1; t.depth <- 0; t.indent <- 0;
  t.left <- t.settings.margin;
  open_box t Packed 0

let[@inline never] drain t =
  while t.depth > 1 do close_box t done;
  t.added <- unbounded;
  advance t

let create settings =
  let t =
    { settings; queue = Queue.create (); unmeasured = []; added = 1; written = 1; depth = 0; frames = []; tables = [];
      left = 0; indent = 0; blank = true }
  in
  reset t;
  t
