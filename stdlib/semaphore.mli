(** Permits that any thread may take or give. *)

(** Semaphores with any number of permits. *)
module Counting : sig
  type t

  val make : int -> t
  (** A semaphore with that many permits; raises [Invalid_argument] if the number is negative. *)

  val release : t -> unit
  (** Adds a permit; raises [Sys_error] if there are [max_int] already. *)

  val acquire : t -> unit
  (** Waits for a permit and takes it. *)

  val try_acquire : t -> bool
  (** Takes a permit if there is one, and tells whether it did. *)

  val get_value : t -> int
  (** The number of permits, which another thread may change at once. *)
end

(** Semaphores with at most one permit. *)
module Binary : sig
  type t

  val make : bool -> t
  (** A semaphore that has its permit if the argument is [true]. *)

  val release : t -> unit
  (** Makes the permit available, whether or not it was. *)

  val acquire : t -> unit
  (** Waits for the permit and takes it. *)

  val try_acquire : t -> bool
  (** Takes the permit if it is available, and tells whether it did. *)
end
