(* Equal constants of one file are the same value; what is computed or mutable is not. *)
type point = { x : float; y : float }
type counter = { mutable n : int }

let test name same = Printf.printf "%-8s %b\n" name same
let greeting = "hello"
let digits = [ 1; 2; 3 ]
let[@inline never] copy l = List.map Fun.id l

let () =
  test "string" (greeting == "hello");
  test "list" (digits == [ 1; 2; 3 ]);
  test "tail" (List.tl digits == [ 2; 3 ]);
  test "tuple" ((1, "a") == (1, "a"));
  test "floats" ({ x = 1.; y = 2. } == { x = 1.; y = 2. });
  test "zeros" ([ 0. ] == [ -0. ]);
  test "other" (Ok 1 == Error 1);
  test "copy" (copy digits == digits);
  test "joined" (("hel" ^ "lo") == greeting);
  test "mutable" ({ n = 0 } == { n = 0 });
  test "array" ([| 1 |] == [| 1 |])
