(* Ill typed, but no value ever reaches an operation that cannot take it. *)
let pick n = if n = 0 then "zero" else if n = 1 then true else [n; 'x'; ()]
let self_apply f = f f
let fix f = self_apply (fun x -> f (fun v -> x x v))
let factorial = fix (fun again n -> if n = 0 then 1 else n * again (n - 1))
let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let rec sum n = if n = 0 then 0 else n + sum (n - 1)
let second (_ :: x :: _ as all) = print_int (list_length all); x
let describe = function [] -> "none" | [0] -> "zero" | [_] -> "one" | 1 :: _ -> "starts with 1" | _ -> "more"
let mod a b = a - a / b * b;;

print_endline (pick 0);
print_bool (pick 1);
print_char (second (pick 2));
print_int_list [factorial 10; -mod 7 4; sum 1000000; list_fold_left ( + ) 0 [1; 2; 3]];
print_bool (even 50000000);
print_list print (list_map describe [[]; [0]; [5]; [1; "any"]; [2; 3]]);
print_bool_list [[1; 2] < [1; 3]; "b" >= "a"; not (() = ()); list_mem 'b' ['a'; 'b']];
print_char_list (list_filter (( <> ) 'b') (list_rev (list_append ['a'; 'b'] (list_tl ['x'; 'c']))));
list_iter print [string_of_int (list_hd [1]); string_of_bool false; string_of_char 'c'];
print_int (list_fold_right (fun x rest -> x - rest) [(print "<"; 10); (print ">"; 3)] 0);
if false then print "never"
