type 'a t = 'a eff = ..

exception Unhandled : 'a t -> exn
exception Continuation_already_resumed

let printer_registered =
  Printexc.register_printer (function
    | Unhandled e -> Some ("Stdlib.Effect.Unhandled(" ^ Printexc.string_of_extension_constructor (Obj.repr e) ^ ")")
    | _ -> None)

let[@inline never] unhandled e =
  printer_registered;
  raise (Unhandled e)

(* Each handler runs its body on a fibre. The values that pass between fibres are of all types, so
   this module holds them as [any], and the interface puts the types back. *)
type any
type stack

(* builtins/control/fibre.h knows the first three fields. A domain's own stack is a fibre too, whose
   fields but the first are (). So is the parent of the outermost fibre of a continuation. *)
type fibre = {
  stack : stack;
  mutable parent : fibre;
  ended : fibre -> bool -> any -> any;
  mutable on_effect : any -> suspended -> any;
  mutable on_return : any -> any;
  mutable on_raise : exn -> any;
  ignored : int; (* has the [bit] of each effect that [on_effect] would only pass on *)
}

(* A continuation: the fibre that performed, and those around it up to the handler's. *)
and suspended = { _mark : any; mutable first : fibre; mutable last : fibre }

external cast : 'a -> 'b = "%identity"
external is_imm : any -> bool = "%is_imm"
external create_stack : unit -> stack = "_pml_fibre_create"
external current : unit -> fibre = "_pml_inline_current_fibre" [@@noalloc]
external new_continuation : fibre -> fibre -> suspended = "_pml_inline_new_continuation" [@@noalloc]
external callstack : fibre -> int -> Printexc.raw_backtrace = "_pml_fibre_callstack"

(* Exchanges [first] for (), at once. *)
external take_first : suspended -> fibre = "_pml_inline_take_fibre" [@@noalloc]

(* The four ways to change stacks are closures, so that a call of one can be a tail call. For the same
   reason their results have any type, and need no cast. A function that they apply must have just the
   parameters shown. *)

(* [start fibre f x y] runs [f x y] on a new fibre, and then its [ended] on its parent.
   [suspend fibre f x y] detaches a fibre from its parent, and runs [f x y] there. *)
type ('y, 'r) switch = fibre -> (any -> 'y -> any) -> any -> 'y -> 'r

(* [resume fibre v] has the call that left a fibre return [v]; [enter fibre f x y], run [f x y]. *)
type 'r resume = fibre -> any -> 'r

external start : unit -> (any, 'r) switch = "_pml_fibre_start" [@@pure]
external suspend : unit -> (suspended, 'r) switch = "_pml_fibre_suspend" [@@pure]
external resume : unit -> 'r resume = "_pml_fibre_resume" [@@pure]
external enter : unit -> (any, 'r) switch = "_pml_fibre_enter" [@@pure]

let[@inline] is_none x = is_imm (cast x)
let apply (f : any) (x : any) : any = (cast f : any -> any) x
let ended fibre raised v = if raised then fibre.on_raise (cast v) else fibre.on_return v

type closure = { _code : any; arity : int }

(* A function that returns another may have been given that one's parameters too. *)
let[@inline] of_two_parameters (f : any -> suspended -> any) =
  if (cast f : closure).arity = 2 then f else fun e k -> (Sys.opaque_identity f) e k

let[@inline] run ~ignored body x retc exnc on_effect =
  let on_effect = of_two_parameters on_effect in
  let stack = create_stack () in
  let on_return = cast retc and on_raise = cast exnc in
  start () { stack; parent = current (); ended; on_effect; on_return; on_raise; ignored } apply (cast body) (cast x)

(* An effect is its constructor, or else begins with it. Constructors may share a bit. *)
type constructor = { first_field : any; id : int }

external tag : any -> int = "%tag"

let[@inline] bit (e : any) =
  let constructor_tag = 248 in
  let c : constructor = cast (if tag e = constructor_tag then e else (cast e : constructor).first_field) in
  1 lsl (c.id land 31)

(* The nearest fibre whose handler may take an effect. Passing over the others needs no switch. *)
let[@inline] handling e fibre =
  let bit = bit e and fibre = ref fibre in
  while !fibre.ignored land bit <> 0 do fibre := !fibre.parent done;
  !fibre

let[@inline] perform (e : 'a t) : 'a =
  let first = current () in
  let last = handling (cast e) first in
  let handler = last.on_effect in
  if is_none handler then unhandled e else suspend () last handler (cast e) (new_continuation first last)

(* Puts a continuation's fibres inside the running one, and returns the one to go on with. *)
let[@inline] attach k =
  let first = take_first k in
  if is_none first then raise Continuation_already_resumed;
  k.last.parent <- current ();
  k.last <- cast ();
  first

let[@inline] continue_with_call first (f : 'a -> any) (x : 'a) = enter () first apply (cast f) (cast x)
let[@inline never] refuse e k = continue_with_call (attach k) unhandled (cast e)

(* Passes an effect on to the next handler out, as if the running fibre had performed it too. *)
let[@inline] pass_on e k =
  let fibre = current () in
  let last = handling e fibre in
  let handler = last.on_effect in
  if is_none handler || is_none k.first then refuse e k
  else begin
    k.last.parent <- fibre;
    k.last <- last;
    suspend () last handler e k
  end

(* The compiler lowers a [match] or [try] with [effect] arms on to these three. It starts [ignored] from
   -1 and heeds each constructor of the arms, or gives 0 if one of them takes any effect. *)

let[@inline] heed ignored (constructor : 'c t) = ignored land lnot (bit (cast constructor))

let[@inline] handle_ignoring ignored (body : unit -> 'a) (retc : 'a -> 'b) (exnc : exn -> 'b)
    (effc : 'c t -> ('c, 'b) continuation -> 'b) : 'b =
  run ~ignored body () retc exnc (cast effc)

let[@inline] forward (e : 'c t) (k : ('c, 'b) continuation) : 'b = pass_on (cast e) (cast k)

(* Makes a fibre's handler from an [effc] field. *)
let[@inline] asking (effc : any -> (suspended -> any) option) e k =
  match effc e with Some arm -> arm k | None -> pass_on e k

let raise_with (e, backtrace) : any = Printexc.raise_with_backtrace e backtrace
let get_callstack k depth = callstack (cast k : suspended).first depth

module Deep = struct
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation

  let[@inline] continue k v = resume () (attach (cast k)) (cast v)
  let discontinue k (e : exn) = continue_with_call (attach (cast k)) raise e
  let discontinue_with_backtrace k e backtrace = continue_with_call (attach (cast k)) raise_with (e, backtrace)

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option;
  }

  let match_with body x { retc; exnc; effc } = run ~ignored:0 body x retc exnc (fun e k -> asking (cast effc) e k)

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }

  external raise_again : exn -> 'a = "_pml_raise_again"

  let try_with body x { effc } = run ~ignored:0 body x Fun.id raise_again (fun e k -> asking (cast effc) e k)
  let get_callstack = get_callstack
end

module Shallow = struct
  type ('a, 'b) continuation = suspended

  (* The fibre starts, and at once hands itself back. It has handlers from its first resumption on. *)
  let fiber f =
    let hand_back _ (k : suspended) : any = cast k in
    let body () =
      let fibre = current () in
      f (suspend () fibre hand_back (cast ()) (new_continuation fibre fibre))
    in
    run ~ignored:0 body () Fun.id raise hand_back

  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option;
  }

  let[@inline] attach_under { retc; exnc; effc } k =
    let on_effect e k = asking (cast effc) e k in
    let last = k.last in
    let first = attach k in
    last.on_return <- cast retc;
    last.on_raise <- cast exnc;
    last.on_effect <- on_effect;
    first

  let continue_with k v handler = resume () (attach_under handler k) (cast v)
  let discontinue_with k (e : exn) handler = continue_with_call (attach_under handler k) raise e

  let discontinue_with_backtrace k e backtrace handler =
    continue_with_call (attach_under handler k) raise_with (e, backtrace)

  let get_callstack = get_callstack
end
