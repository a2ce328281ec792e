(** What the code of [[@@deriving]] calls. It goes through this module for everything, since the
    file that it stands in may have given any other name a new meaning. In each submodule, a
    function is named for the type that it works on. *)

type nonrec 'a option = 'a option = None | Some of 'a
type nonrec ('a, 'b) result = ('a, 'b) result = Ok of 'a | Error of 'b

val impossible : unit -> 'a
(** For a value of an empty type. *)

val same : 'a -> 'a -> bool
(** [==]. *)

val not : bool -> bool
(** [Stdlib.not]. *)

val get : 'a ref -> 'a
(** [!]. *)

val cons : 'a -> 'a list -> 'a list
(** [::]. *)

val is_none : 'a option -> bool
(** [Option.is_none]. *)

val anything : unit -> 'a
(** An argument for [constructor_of]'s exception, which nothing may look at. *)

val constructor_of : exn -> Obj.Extension_constructor.t
(** The constructor that made an exception. *)

val position : string -> int -> int -> int -> Lexing.position
(** A position, from its fields in order. *)

val concat : string list -> string
(** Joins strings. *)

val pad : int -> string -> string
(** Puts spaces before a string until it has a width. *)

val sort_fields : string list -> (string * 'a) list -> (int -> 'a option) * string list * string list
(** Given a record's names and some items, finds the item for the nth name, the names that come
    twice and those that are unknown, latest first. *)

(** Printers, which lay values out as ppx_deriving's do. *)
module Show : sig
  open Format

  type 'a printer = formatter -> 'a -> unit
  type item = formatter -> unit

  (** What the code in [[@printer]] sees. *)
  module Scope : sig
    val fprintf : formatter -> ('a, formatter, unit) format -> 'a
  end

  val to_string : 'a printer -> 'a -> string
  val item : 'a printer -> 'a -> item
  val word : string -> 'a printer
  val field : string -> item -> item
  val tuple : item list printer
  val record : item list printer
  val inline_record : formatter -> string -> item list -> unit
  val constructor : formatter -> string -> item list -> unit
  val tag : formatter -> string -> item list -> unit
  val unit : unit printer
  val bool : bool printer
  val char : char printer
  val int : int printer
  val int32 : int32 printer
  val int64 : int64 printer
  val nativeint : nativeint printer
  val float : float printer
  val string : string printer
  val bytes : bytes printer
  val list : 'a printer -> 'a list printer
  val array : 'a printer -> 'a array printer
  val option : 'a printer -> 'a option printer
  val ref : 'a printer -> 'a ref printer
  val lazy_t : 'a printer -> 'a lazy_t printer
  val result : 'a printer -> 'b printer -> ('a, 'b) result printer
end

(** What equality and order both have. [any] is the polymorphic one. *)
module type Relation = sig
  type answer
  type 'a t := 'a -> 'a -> answer

  val any : 'a t
  val unit : unit t
  val bool : bool t
  val char : char t
  val int : int t
  val int32 : int32 t
  val int64 : int64 t
  val nativeint : nativeint t
  val float : float t
  val string : string t
  val bytes : bytes t
  val list : 'a t -> 'a list t
  val array : 'a t -> 'a array t
  val option : 'a t -> 'a option t
  val result : 'a t -> 'b t -> ('a, 'b) result t
  val ref : 'a t -> 'a ref t
  val lazy_t : 'a t -> 'a lazy_t t
end

(** Equalities. [by] makes one of an order. *)
module Equal : sig
  include Relation with type answer := bool

  val by : ('a -> 'a -> int) -> 'a -> 'a -> bool
end

(** Orders. *)
module Compare : Relation with type answer := int

(** Calling a function on each value inside. *)
module Iter : sig
  val list : ('a -> unit) -> 'a list -> unit
  val array : ('a -> unit) -> 'a array -> unit
  val option : ('a -> unit) -> 'a option -> unit
  val ref : ('a -> unit) -> 'a ref -> unit
  val lazy_t : ('a -> unit) -> 'a lazy_t -> unit
  val result : ('a -> unit) -> ('b -> unit) -> ('a, 'b) result -> unit
end

(** Replacing each value inside. *)
module Map : sig
  val list : ('a -> 'b) -> 'a list -> 'b list
  val array : ('a -> 'b) -> 'a array -> 'b array
  val option : ('a -> 'b) -> 'a option -> 'b option
  val ref : ('a -> 'b) -> 'a ref -> 'b ref
  val lazy_t : ('a -> 'b) -> 'a lazy_t -> 'b lazy_t
  val result : ('a -> 'c) -> ('b -> 'd) -> ('a, 'b) result -> ('c, 'd) result
end

(** Passing a state through each value inside. *)
module Fold : sig
  val list : ('s -> 'a -> 's) -> 's -> 'a list -> 's
  val array : ('s -> 'a -> 's) -> 's -> 'a array -> 's
  val option : ('s -> 'a -> 's) -> 's -> 'a option -> 's
  val ref : ('s -> 'a -> 's) -> 's -> 'a ref -> 's
  val lazy_t : ('s -> 'a -> 's) -> 's -> 'a lazy_t -> 's
  val result : ('s -> 'a -> 's) -> ('s -> 'b -> 's) -> 's -> ('a, 'b) result -> 's
end

(** Lists of all the values of a type. *)
module All : sig
  val unit : unit list
  val bool : bool list
  val option : 'a list -> 'a option list
  val concat : 'a list list -> 'a list
  val each : 'a list -> ('a -> 'b list) -> 'b list
end

(** Conversions to Yojson's values. *)
module To_json : sig
  val unit : unit -> [> `Null ]
  val bool : bool -> [> `Bool of bool ]
  val char : char -> [> `String of string ]
  val int : int -> [> `Int of int ]
  val int32 : int32 -> [> `Intlit of string ]
  val int64 : int64 -> [> `Intlit of string ]
  val nativeint : nativeint -> [> `Intlit of string ]
  val float : float -> [> `Float of float ]
  val string : string -> [> `String of string ]
  val bytes : bytes -> [> `String of string ]
  val list : ('a -> 'json) -> 'a list -> [> `List of 'json list ]
  val array : ('a -> 'json) -> 'a array -> [> `List of 'json list ]
  val option : ('a -> ([> `Null ] as 'json)) -> 'a option -> 'json
  val ref : ('a -> 'json) -> 'a ref -> 'json
end

(** Conversions from them. Each takes the error that it gives for a value of the wrong kind. *)
module Of_json : sig
  type ('json, 'a) reader = 'json -> ('a, string) result

  val bind : ('a, string) result -> ('a -> ('b, string) result) -> ('b, string) result
  val or_fail : ('a, string) result -> 'a
  val member : string -> (string * 'json) list -> 'json option
  val has_other : string list -> (string * 'json) list -> bool
  val unit : string -> ([> `Null ], unit) reader
  val bool : string -> ([> `Bool of bool ], bool) reader
  val char : string -> ([> `String of string ], char) reader
  val int : string -> ([> `Int of int ], int) reader
  val int32 : string -> ([> `Int of int | `Intlit of string ], int32) reader
  val int64 : string -> ([> `Int of int | `Intlit of string ], int64) reader
  val nativeint : string -> ([> `Int of int | `Intlit of string ], nativeint) reader
  val float : string -> ([> `Int of int | `Intlit of string | `Float of float ], float) reader
  val string : string -> ([> `String of string ], string) reader
  val bytes : string -> ([> `String of string ], bytes) reader
  val list : string -> ('json, 'a) reader -> ([> `List of 'json list ], 'a list) reader
  val array : string -> ('json, 'a) reader -> ([> `List of 'json list ], 'a array) reader
  val option : string -> (([> `Null ] as 'json), 'a) reader -> ('json, 'a option) reader
  val ref : string -> ('json, 'a) reader -> ('json, 'a ref) reader
end
