let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"
let check_suffix name suffix = String.ends_with ~suffix name

let concat folder name =
  if folder = "" || check_suffix folder "/" then folder ^ name else folder ^ "/" ^ name

let is_relative path = not (String.starts_with ~prefix:"/" path)

let is_implicit path =
  is_relative path
  && not (String.starts_with ~prefix:"./" path || String.starts_with ~prefix:"../" path)

(* Moves back from [stop] over the characters that pass a test. *)
let rec back_over test path stop =
  if stop > 0 && test path.[stop - 1] then back_over test path (stop - 1) else stop

let before_slashes path stop = back_over (fun c -> c = '/') path stop
let before_part path stop = back_over (fun c -> c <> '/') path stop
let between path start stop = String.sub path start (stop - start)

(* What a path stands for when nothing is left of it. *)
let starting_point path = if is_relative path then "." else "/"

let basename path =
  match before_slashes path (String.length path) with
  | 0 -> starting_point path
  | stop -> between path (before_part path stop) stop

let dirname path =
  match before_slashes path (before_part path (before_slashes path (String.length path))) with
  | 0 -> starting_point path
  | stop -> between path 0 stop

let chop_suffix_opt ~suffix name =
  if check_suffix name suffix then Some (between name 0 (String.length name - String.length suffix))
  else None

let chop_suffix name suffix =
  match chop_suffix_opt ~suffix name with
  | Some stem -> stem
  | None -> invalid_arg "Filename.chop_suffix"

(* Where the extension starts, or the length if there is none. *)
let extension_start path =
  let length = String.length path in
  let after_dot = back_over (fun c -> c <> '.' && c <> '/') path length in
  let before_dots = back_over (fun c -> c = '.') path after_dot in
  if before_dots > before_part path length then after_dot - 1 else length

let extension path = between path (extension_start path) (String.length path)
let remove_extension path = between path 0 (extension_start path)

let chop_extension path =
  if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

(* Temporary files *)

external entropy : unit -> int = "_pml_entropy" [@@noalloc]

let temp_dir_name = match Sys.getenv_opt "TMPDIR" with Some folder -> folder | None -> "/tmp"
let chosen_folder = Domain.DLS.new_key ~split_from_parent:Fun.id (fun () -> temp_dir_name)
let get_temp_dir_name () = Domain.DLS.get chosen_folder
let set_temp_dir_name folder = Domain.DLS.set chosen_folder folder

(* Calls [create], which must fail on a name that exists, on random names until one is free. *)
let create_fresh folder prefix suffix create =
  let folder = match folder with Some folder -> folder | None -> get_temp_dir_name () in
  let rec attempt left =
    let bits = entropy () in
    let digits = String.init 6 (fun i -> "0123456789abcdef".[(bits lsr (4 * i)) land 15]) in
    let path = concat folder (prefix ^ digits ^ suffix) in
    try (path, create path) with Sys_error _ when left > 0 -> attempt (left - 1)
  in
  attempt 20

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?temp_dir prefix suffix =
  create_fresh temp_dir prefix suffix
    (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms)

let temp_file ?temp_dir prefix suffix =
  let path, oc = open_temp_file ?temp_dir prefix suffix in
  close_out oc;
  path

let temp_dir ?temp_dir ?(perms = 0o700) prefix suffix =
  fst (create_fresh temp_dir prefix suffix (fun path -> Sys.mkdir path perms))

(* Shell commands *)

let quote text = "'" ^ String.concat "'\\''" (String.split_on_char '\'' text) ^ "'"

let quote_command program ?stdin ?stdout ?stderr arguments =
  let redirect arrow = function Some file -> arrow ^ quote file | None -> "" in
  String.concat " " (list_map quote (program :: arguments))
  ^ redirect " <" stdin
  ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr
