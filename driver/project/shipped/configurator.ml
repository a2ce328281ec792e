module V1 = struct
  type t = unit

  let create ?dest_dir:_ ?ocamlc:_ ?log:_ _name = ()

  let die format =
    Printf.ksprintf
      (fun message ->
        prerr_endline ("Error: " ^ message);
        exit 1)
      format

  let read path = In_channel.with_open_bin path In_channel.input_all
  let write path text = Out_channel.with_open_bin path (fun channel -> output_string channel text)

  let with_file suffix use =
    let path = Filename.temp_file "configurator" suffix in
    Fun.protect (fun () -> use path) ~finally:(fun () -> if Sys.file_exists path then Sys.remove path)

  (* The build hands each rule the same table that the variable ocaml-config reads. *)
  let ocaml_config_var () name = Sys.getenv_opt ("POCAML_CONFIG_" ^ name)

  let ocaml_config_var_exn () name =
    match ocaml_config_var () name with Some value -> value | None -> die "the configuration has no %S" name

  module Flags = struct
    let extract_words text ~is_word_char =
      String.map (fun c -> if is_word_char c then c else '\000') text
      |> String.split_on_char '\000'
      |> List.filter (fun word -> word <> "")

    let split_at separators text = extract_words text ~is_word_char:(fun c -> not (String.contains separators c))
    let extract_blank_separated_words text = split_at " \t\r\n" text
    let extract_comma_space_separated_words text = split_at ", \t\r\n" text
    let write_lines path lines = write path (String.concat "" (List.map (fun line -> line ^ "\n") lines))
    let write_sexp path words = write path ("(" ^ String.concat " " (List.map (Printf.sprintf "%S") words) ^ ")\n")
  end

  let which () program =
    String.split_on_char ':' (Option.value (Sys.getenv_opt "PATH") ~default:"")
    |> List.map (fun dir -> Filename.concat dir program)
    |> List.find_opt Sys.file_exists

  module Process = struct
    type result = { exit_code : int; stdout : string; stderr : string }

    let run () ?(dir = ".") ?(env = []) program args =
      with_file ".out" @@ fun stdout ->
      with_file ".err" @@ fun stderr ->
      let command = Filename.quote_command "env" ~stdout ~stderr (env @ (program :: args)) in
      let exit_code = Sys.command ("cd " ^ Filename.quote dir ^ " && " ^ command) in
      { exit_code; stdout = read stdout; stderr = read stderr }

    let run_ok () ?dir ?env program args = (run () ?dir ?env program args).exit_code = 0

    let run_capture_exn () ?dir ?env program args =
      match run () ?dir ?env program args with
      | { exit_code = 0; stdout; _ } -> stdout
      | { exit_code; stderr; _ } -> die "%s exited with status %d\n%s" program exit_code stderr
  end

  (* Builds some C, and gives [use] the program if that worked, or else the compiler's messages. *)
  let compile c_flags link_flags code use =
    with_file ".c" @@ fun source ->
    with_file ".exe" @@ fun program ->
    write source code;
    let result = Process.run () "cc" (c_flags @ [ source; "-o"; program ] @ link_flags) in
    use (if result.exit_code = 0 then Ok program else Error result.stderr)

  let c_test () ?(c_flags = []) ?(link_flags = []) code = compile c_flags link_flags code Result.is_ok

  module C_define = struct
    module Type = struct
      type t = Switch | Int | String
    end

    module Value = struct
      type t = Switch of bool | Int of int | String of string
    end

    (* C that prints a macro's value, and then a zero byte. *)
    let printing (name, (kind : Type.t)) =
      match kind with
      | Switch -> Printf.sprintf "#ifdef %s\nputchar('1');\n#endif\nputchar(0);" name
      | Int -> Printf.sprintf "printf(\"%%lld%%c\", (long long)(%s), 0);" name
      | String -> Printf.sprintf "printf(\"%%s%%c\", %s, 0);" name

    let import () ?(prelude = "") ?(c_flags = []) ~includes macros =
      let headers = List.map (Printf.sprintf "#include <%s>") ("stdio.h" :: includes) in
      let code = headers @ [ prelude; "int main(void) {" ] @ List.map printing macros @ [ "}\n" ] in
      compile c_flags [] (String.concat "\n" code) @@ function
      | Error messages -> die "the macros cannot be read:\n%s" messages
      | Ok program ->
          let texts = Array.of_list (String.split_on_char '\000' (Process.run_capture_exn () program [])) in
          let value i (name, (kind : Type.t)) : string * Value.t =
            match kind with
            | Switch -> (name, Switch (texts.(i) <> ""))
            | Int -> (name, Int (int_of_string texts.(i)))
            | String -> (name, String texts.(i))
          in
          List.mapi value macros

    let gen_header_file () ~fname ?protection_var macros =
      let plain = function ('a' .. 'z' | 'A' .. 'Z' | '0' .. '9') as c -> Char.uppercase_ascii c | _ -> '_' in
      let guard = Option.value protection_var ~default:("CONFIGURED_" ^ String.map plain (Filename.basename fname)) in
      let line (name, (value : Value.t)) =
        match value with
        | Switch false -> "#undef " ^ name
        | Switch true -> "#define " ^ name
        | Int n -> Printf.sprintf "#define %s (%d)" name n
        | String text -> Printf.sprintf "#define %s %S" name text
      in
      Flags.write_lines fname ([ "#ifndef " ^ guard; "#define " ^ guard ] @ List.map line macros @ [ "#endif" ])
  end

  module Pkg_config = struct
    type t = string
    type package_conf = { libs : string list; cflags : string list }

    let get () = which () "pkg-config"

    let query_expr_err program ~package ~expr =
      let ask flag = Flags.extract_blank_separated_words (Process.run_capture_exn () program [ flag; package ]) in
      match Process.run () program [ "--print-errors"; expr ] with
      | { exit_code = 0; _ } -> Ok { libs = ask "--libs"; cflags = ask "--cflags" }
      | { stderr; _ } -> Error stderr

    let query_expr program ~package ~expr = Result.to_option (query_expr_err program ~package ~expr)
    let query program ~package = query_expr program ~package ~expr:package
  end

  let main ?(args = []) ~name configure =
    Arg.parse args (fun extra -> raise (Arg.Bad ("unexpected argument " ^ extra))) name;
    configure ()
end
