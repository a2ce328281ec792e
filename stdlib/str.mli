(** Regular expressions, and replacing and splitting text with them.

    The functions on the last match answer for the calling domain. *)

(** {1 Expressions} *)

type regexp

val regexp : string -> regexp
(** Compiles an expression, or raises [Failure]. In it [.] is any character but a newline; [*], [+]
    and [?] repeat what is before them, greedily; [[a-z]] and [[^a-z]] are sets; [^] and [$] are the
    ends of a line, and [\b] the edge of a word; [\|] separates alternatives; [\(] and [\)] make a
    group, and [\1] to [\9] match its text again. A backslash makes any other character plain. *)

val regexp_case_fold : string -> regexp
(** Like [regexp], ignoring the case of Latin-1 letters. *)

val quote : string -> string
(** An expression that matches exactly this text. *)

val regexp_string : string -> regexp
(** Matches exactly this text. *)

val regexp_string_case_fold : string -> regexp
(** Matches this text, in either case. *)

(** {1 Matching} *)

val string_match : regexp -> string -> int -> bool
(** Whether a match starts at this position. It need not reach the end of the text. *)

val string_partial_match : regexp -> string -> int -> bool
(** Like [string_match], and also true if the text ends while a match is still possible. *)

val search_forward : regexp -> string -> int -> int
(** Where the first match starts, at or after the position. Raises [Not_found]. *)

val search_backward : regexp -> string -> int -> int
(** Where the last match starts, at or before the position. Raises [Not_found]. *)

val matched_string : string -> string
(** The text of the last match, given the string that was searched. *)

val match_beginning : unit -> int
(** Where the last match starts. *)

val match_end : unit -> int
(** The position just after the last match. *)

val matched_group : int -> string -> string
(** The text of a group in the last match, given the string that was searched. Raises [Not_found]
    if the group took no part, and [Invalid_argument] if there is no such group or match. *)

val group_beginning : int -> int
(** Where a group of the last match starts. Raises as [matched_group] does. *)

val group_end : int -> int
(** The position just after a group of the last match. Raises as [matched_group] does. *)

(** {1 Replacing} *)

val global_replace : regexp -> string -> string -> string
(** [global_replace e template text] replaces every match by the template, in which [\1] to [\9]
    stand for groups, [\0] for the whole match and [\\] for a backslash. *)

val replace_first : regexp -> string -> string -> string
(** Like [global_replace], for the first match alone. *)

val global_substitute : regexp -> (string -> string) -> string -> string
(** Replaces every match by the function's result. It is given the whole text, for [matched_string]. *)

val substitute_first : regexp -> (string -> string) -> string -> string
(** Like [global_substitute], for the first match alone. *)

val replace_matched : string -> string -> string
(** Fills in a template from the last match, given the string that was searched. *)

(** {1 Splitting} *)

val split : regexp -> string -> string list
(** The pieces between matches. A match at either end of the text gives no empty piece. *)

val bounded_split : regexp -> string -> int -> string list
(** Like [split], into at most so many pieces, unless that is 0. *)

val split_delim : regexp -> string -> string list
(** Like [split], but a match at either end gives an empty piece. *)

val bounded_split_delim : regexp -> string -> int -> string list
(** Like [split_delim], into at most so many pieces, unless that is 0. *)

type split_result = Text of string | Delim of string
(** What lies between matches, and a match. *)

val full_split : regexp -> string -> split_result list
(** The whole text, as matches and the pieces between them that are not empty. *)

val bounded_full_split : regexp -> string -> int -> split_result list
(** Like [full_split]; the rest is one piece once there have been one fewer matches than the number. *)

(** {1 Parts of a string} *)

val string_before : string -> int -> string
(** The characters before a position. *)

val string_after : string -> int -> string
(** The characters from a position on. *)

val first_chars : string -> int -> string
(** So many characters from the start. *)

val last_chars : string -> int -> string
(** So many characters from the end. *)
