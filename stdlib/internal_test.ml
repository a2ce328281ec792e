exception Assertion of string

let count = ref 0
let failures = ref 0
let groups = ref [] (* the names of those that are running, innermost first *)

let flush_output () =
  Format.print_flush ();
  Format.pp_print_flush Format.err_formatter ();
  flush_all ()

(* A problem is a place, and some lines about it. *)
let record name problems =
  incr count;
  if problems <> [] then incr failures;
  let title = String.concat " / " (List.filter (( <> ) "") (List.rev (name :: !groups))) in
  let title = if title = "" then "" else " \"" ^ title ^ "\"" in
  List.iter
    (fun (where, lines) ->
      Printf.printf "%s: the test%s failed: %s\n" where title (String.concat "\n  " lines))
    problems;
  flush stdout

let raised where = function
  | Assertion text -> (where, String.split_on_char '\n' text)
  | e -> (where, [ "it raised " ^ Printexc.to_string e ])

let test where name body =
  record name
    (match body () with true -> [] | false -> [ (where, [ "it is false" ]) ] | exception e -> [ raised where e ])

let test_unit where name body = test where name (fun () -> body (); true)

let group where name body =
  groups := name :: !groups;
  (try body () with e -> record "" [ raised where e ]);
  groups := List.tl !groups

(* Expectations *)

(* Both output descriptors lead to one file while a test runs, so that C and child processes count too. *)
type capture = { printed : in_channel; mutable problems : (string * string list) list }

let capture = ref None

let current () = match !capture with Some c -> c | None -> failwith "[%expect] is outside any let%expect_test"

let output () =
  flush_output ();
  In_channel.input_all (current ()).printed

let complain where lines =
  let c = current () in
  c.problems <- (where, lines) :: c.problems

let is_blank line = String.trim line = ""

let rec indentation line i = if line.[i] = ' ' || line.[i] = '\t' then indentation line (i + 1) else i

let normalise text =
  let rec drop_blank = function line :: rest when is_blank line -> drop_blank rest | lines -> lines in
  let lines = String.split_on_char '\n' text |> drop_blank |> List.rev |> drop_blank |> List.rev in
  let margin = List.fold_left (fun m line -> if is_blank line then m else min m (indentation line 0)) max_int lines in
  List.map
    (fun line -> if is_blank line then "" else String.make (indentation line 0 - margin) ' ' ^ String.trim line) lines

(* The lines in which two texts differ, marked, between those that they start and end with. *)
let difference expected got =
  let rec common shared a b =
    match (a, b) with x :: a, y :: b when x = y -> common (x :: shared) a b | _ -> (shared, List.rev a, List.rev b)
  in
  let before, expected, got = common [] expected got in
  let after, expected, got = common [] expected got in
  let marked mark = List.map (( ^ ) mark) in
  List.concat [ marked "  " (List.rev before); marked "- " expected; marked "+ " got; marked "  " after ]

let compare_output where heading lines_of expected =
  let expected = lines_of expected and got = lines_of (output ()) in
  if expected <> got then complain where (heading :: difference expected got)

let expect where ~exact text =
  compare_output where "it printed the lines with + and not those with -"
    (if exact then String.split_on_char '\n' else normalise)
    text

let unreachable where = complain where [ "it got here" ]

let expect_test where name ~raises body =
  flush_output ();
  let path = Filename.temp_file "expect" "" in
  let file = Unix.openfile path [ O_WRONLY ] 0 and c = { printed = open_in_bin path; problems = [] } in
  Sys.remove path;
  let saved = List.map (fun fd -> (fd, Unix.dup ~cloexec:true fd)) [ Unix.stdout; Unix.stderr ] and outer = !capture in
  List.iter (fun (fd, _) -> Unix.dup2 file fd) saved;
  capture := Some c;
  (match body () with
   | () when raises -> complain where [ "it should have raised an exception" ]
   | () -> compare_output where "it printed more after its last [%expect]" normalise ""
   | exception e -> if not raises then c.problems <- raised where e :: c.problems);
  flush_output ();
  capture := outer;
  List.iter (fun (fd, original) -> Unix.dup2 original fd; Unix.close original) saved;
  Unix.close file;
  close_in c.printed;
  record name (List.rev c.problems)

let finish () =
  Printf.printf "%d test%s, %d failed\n" !count (if !count = 1 then "" else "s") !failures;
  if !failures > 0 then exit 1

(* Assertions *)

(* Outside a test, the exception may well go uncaught. *)
let printer = lazy (Printexc.register_printer (function Assertion text -> Some text | _ -> None))

let[@inline never] refute where here message text =
  Lazy.force printer;
  let place (p : Lexing.position) = Printf.sprintf "\ncalled from %s:%d" p.pos_fname p.pos_lnum in
  let message = match message with Some m -> m ^ ": " | None -> "" in
  raise (Assertion (message ^ text ^ "\nat " ^ where ^ String.concat "" (List.map place here)))

let are_equal compare equal a b = match equal with Some equal -> equal a b | None -> compare a b = 0

let test_eq where describe compare ?(here = []) ?message ?equal a b =
  if not (are_equal compare equal a b) then refute where here message (describe a ^ " is not equal to " ^ describe b)

let test_result where describe compare ?(here = []) ?message ?equal ~expect got =
  if not (are_equal compare equal got expect) then
    refute where here message ("expected " ^ describe expect ^ ", but got " ^ describe got)

let test_pred where describe ?(here = []) ?message holds value =
  if not (holds value) then refute where here message ("the predicate is false of " ^ describe value)
