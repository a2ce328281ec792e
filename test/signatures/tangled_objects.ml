(* Each type of a family mentions all of it, so there are 12! paths to compare. *)
open struct
type a0 = < id0 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a1 = < id1 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a2 = < id2 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a3 = < id3 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a4 = < id4 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a5 = < id5 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a6 = < id6 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a7 = < id7 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a8 = < id8 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a9 = < id9 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a10 = < id10 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
and a11 = < id11 : int; a : a0; b : a1; c : a2; d : a3; e : a4; f : a5; g : a6; h : a7; i : a8; j : a9; k : a10; l : a11 >
type b0 = < id0 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b1 = < id1 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b2 = < id2 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b3 = < id3 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b4 = < id4 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b5 = < id5 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b6 = < id6 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b7 = < id7 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b8 = < id8 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b9 = < id9 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b10 = < id10 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
and b11 = < id11 : int; a : b0; b : b1; c : b2; d : b3; e : b4; f : b5; g : b6; h : b7; i : b8; j : b9; k : b10; l : b11 >
let _coerce (x : a0) = (x :> b0)
let _same (x : a0) : b0 = x
end
let finished = true
