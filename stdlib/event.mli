(** Channels on which threads meet to pass a value, as in Reppy's Concurrent ML.

    An event describes a communication, and nothing happens until a thread [sync]s on it. *)

type 'a channel

val new_channel : unit -> 'a channel
(** A channel, which holds nothing: a sender waits for a receiver. *)

type +'a event

val send : 'a channel -> 'a -> unit event
(** Giving a value to a thread that receives on the channel. *)

val receive : 'a channel -> 'a event
(** Taking a value from a thread that sends on the channel. *)

val always : 'a -> 'a event
(** The event that can happen at any time, with this result. *)

val choose : 'a event list -> 'a event
(** Whichever one of the events can happen first. *)

val wrap : 'a event -> ('a -> 'b) -> 'b event
(** The same event, with the function applied to its result. *)

val wrap_abort : 'a event -> (unit -> unit) -> 'a event
(** The same event; if another is chosen instead, the function is called. *)

val guard : (unit -> 'a event) -> 'a event
(** The event that the function gives, afresh at each [sync]. *)

val sync : 'a event -> 'a
(** Waits until the event happens, and gives its result. *)

val select : 'a event list -> 'a
(** [sync] on a choice of events. *)

val poll : 'a event -> 'a option
(** Like [sync] if the event can happen at once, and otherwise [None]. *)
