open Lexing
open Internal_parser.Entry
module Rule = Internal_rule

module Make (Token : sig type token end) = struct
  type token = Token.token

  type 'a env = {
    rejection : exn;
    table : Internal_parser.table;
    terminal_of : token -> int;
    reduce : int -> Rule.symbols -> Rule.symbols;
    stack : Rule.symbols;
    terminal : int;
    value : Obj.t;
    span : position * position;
  }

  type production = int

  type 'a checkpoint =
    | InputNeeded of 'a env
    | Shifting of 'a env * 'a env * bool
    | AboutToReduce of 'a env * production
    | HandlingError of 'a env
    | Accepted of 'a
    | Rejected

  type strategy = [ `Legacy | `Simplified ]
  type supplier = unit -> token * position * position
  type 'a lr1state = int
  type element = Element : 'a lr1state * 'a * position * position -> element

  (* Announces what an entry of the table says, unless that is to fail. *)
  let announce env next ~after_shift ~otherwise =
    if is_shift next then
      let start, stop = env.span in
      let stack = { Rule.start; stop; below = env.stack; state = target next; value = env.value } in
      let reads = after_shift = unread && entry env.table stack unread = fail in
      Shifting (env, { env with stack; terminal = after_shift }, reads)
    else if next = fail then otherwise ()
    else if production next < env.table.starts then Accepted (Internal_parser.value env.stack)
    else AboutToReduce (env, production next)

  let step env =
    let next = entry env.table env.stack env.terminal in
    if env.terminal = error && is_shift next then HandlingError env
    else
      announce env next ~after_shift:unread ~otherwise:(fun () ->
          if env.terminal = unread then InputNeeded env else HandlingError { env with terminal = error })

  let start rejection table terminal_of reduce state (_ : _ -> lexbuf -> 'a) here : 'a checkpoint =
    let stack = Rule.bottom here state in
    step { rejection; table; terminal_of; reduce; stack; terminal = unread; value = Obj.repr (); span = (here, here) }

  let pop env = if Rule.is_bottom env.stack then None else Some { env with stack = env.stack.below }

  let offer checkpoint (token, start, stop) =
    match checkpoint with
    | InputNeeded env ->
      step { env with terminal = env.terminal_of token; value = Obj.repr token; span = (start, stop) }
    | _ -> invalid_arg "offer expects InputNeeded"

  let resume ?(strategy = `Legacy) = function
    | Shifting (_, env, _) -> step env
    | AboutToReduce (env, production) -> step { env with stack = env.reduce production env.stack }
    | HandlingError env ->
      let legacy = (strategy : strategy) = `Legacy in
      announce env (on_error env.table env.stack)
        ~after_shift:(if legacy then unread else error)
        ~otherwise:(fun () -> match pop env with Some env when legacy -> HandlingError env | _ -> Rejected)
    | InputNeeded _ | Accepted _ | Rejected -> invalid_arg "resume expects HandlingError | Shifting | AboutToReduce"

  let lexer_lexbuf_to_supplier lexer lexbuf () =
    let token = lexer lexbuf in
    (token, lexbuf.lex_start_p, lexbuf.lex_curr_p)

  let loop ?strategy supply checkpoint =
    let rec go rejection checkpoint =
      match checkpoint with
      | InputNeeded _ -> go rejection (offer checkpoint (supply ()))
      | Shifting (env, _, _) | AboutToReduce (env, _) | HandlingError env ->
        go env.rejection (resume ?strategy checkpoint)
      | Accepted value -> value
      | Rejected -> raise rejection
    in
    go Internal_parser.Parse_error checkpoint

  let loop_handle_undo succeed fail supply checkpoint =
    let rec go before checkpoint =
      match checkpoint with
      | InputNeeded _ -> go checkpoint (offer checkpoint (supply ()))
      | Shifting _ | AboutToReduce _ -> go before (resume checkpoint)
      | Accepted value -> succeed value
      | HandlingError _ | Rejected -> fail before checkpoint
    in
    go checkpoint checkpoint

  let loop_handle succeed fail = loop_handle_undo succeed (fun _ checkpoint -> fail checkpoint)

  let rec shifts = function
    | Shifting (env, _, _) -> Some env
    | AboutToReduce _ as checkpoint -> shifts (resume checkpoint)
    | InputNeeded _ | HandlingError _ | Accepted _ | Rejected -> None

  let acceptable checkpoint token here = Option.is_some (shifts (offer checkpoint (token, here, here)))
  let positions env = env.span
  let rec pop_many n env = if n <= 0 then Some env else Option.bind (pop env) (pop_many (n - 1))

  let top { stack; _ } =
    if Rule.is_bottom stack then None else Some (Element (stack.state, stack.value, stack.start, stack.stop))

  let get n env = Option.bind (pop_many n env) top
  let equal a b = a.stack == b.stack
  let input_needed env = InputNeeded { env with terminal = unread }
end
