(* A first interactive program. *)
type fraction = {num:int; den:int};;
exception Zero_denominator;;
let rec gcd a b = if b=0 then abs a else gcd b (a mod b);;
let make n d =
if d=0 then raise Zero_denominator else
let g = gcd n d in
let s = if d<0 then (-1) else 1 in
{num=s*n/g; den=s*d/g};;
let (+/) a b = make (a.num*b.den+b.num*a.den) (a.den*b.den)
and ( */ ) a b = make (a.num*b.num) (a.den*b.den)
and (//) a b = make (a.num*b.den) (a.den*b.num);;
let show f = (string_of_int(f.num))^(if (f.den==1) then ("") else ("/"^string_of_int(f.den)));;
let total = ref (make 0 1);;
let continue = ref true;;
while !continue do
	print_string ("["^show !total^"] > ");
	flush stdout;
	try
		match String.split_on_char ' ' (String.trim (read_line())) with
		|["quit"] -> continue := false;
		|[op;n;d] -> let f = make (int_of_string n) (int_of_string d) in
			total := (List.assoc op [("+",(+/));("*",( */ ));("/",(//))]) !total f;
			print_endline "ok";
		|_ -> print_endline "what?";
	with
	|Zero_denominator -> print_endline "cannot divide by zero";
	|Failure(m) -> print_endline ("failure: "^m);
	|Not_found -> print_endline "unknown operator";
done;;
print_string "again? "; ignore (read_line ());;
