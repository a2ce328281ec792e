(** Open this to get the labelled modules under the plain ones' names. *)

module Array = ArrayLabels
module Bytes = BytesLabels
module List = ListLabels
module String = StringLabels
