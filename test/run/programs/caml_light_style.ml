(* In the style of Caml Light: double semicolons, few spaces, French names. *)
type 'a arbre = Vide | Noeud of 'a arbre * 'a * 'a arbre;;
type 'a pile = { mutable contenu : 'a list };;
exception Trouve of int;;
let rec insere x = function
    Vide -> Noeud(Vide,x,Vide)
  | Noeud(g,y,d) as a -> if x<y then Noeud(insere x g,y,d) else if x>y then Noeud(g,y,insere x d) else a;;
let rec hauteur = function Vide -> -1 | Noeud(g,_,d) -> 1+max(hauteur g)(hauteur d);;
let echange t i j = let x=t.(i) in t.(i)<-t.(j);t.(j)<-x;;
let tri t = let n=Array.length t in
  for i=0 to n-2 do for j=n-1 downto i+1 do
    if t.(j)<t.(j-1) then echange t j (j-1);
  done; done;;
let cherche x t = try for i=0 to Array.length t-1 do if t.(i)=x then raise(Trouve i) done; -1 with Trouve(i)->i;;
let p = {contenu=[]};;
let empile x = p.contenu<-x::p.contenu and depile() = match p.contenu with []->failwith"pile vide"|t::q->p.contenu<-q;t;;
let t=[|5;-3;8;1;|] in tri t; Array.iter(fun x->print_int x;print_string" ")t; print_int(cherche 5 t); print_newline();;
print_int(hauteur(List.fold_right insere [3;1;4;1;5;9;2;6] Vide));print_newline();;
let m = Array.make 2 (Array.make 2 0);; m.(0).(0)<-1;; print_int m.(1).(0);;
print_float(4.*.atan 1.); print_char '\t'; print_float 1e100; print_char ' '; print_float (-0.); print_float(float(truncate 2.7));;
print_string "été \
              indien\n";;
empile 1; empile 2;;
print_int(depile() - depile());;
depile();;
