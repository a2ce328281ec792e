(* A stock list written with labelled and optional arguments throughout. *)
open StdLabels
open MoreLabels
type item = { name : string; mutable stock : int; price : float; tags : [ `Fresh | `Frozen | `Sale of int ] list }
let item ?(stock = 0) ?(tags = []) ~price name = { name; stock; price; tags }
let range ?(from = 0) ?(step = 1) ?until:(stop = from + 3 * step) () = List.init ~len:((stop - from) / step) ~f:(fun i -> from + i * step)
let cost ?discount { price; tags; _ } ~quantity =
  let off = match discount with Some d -> d | None -> List.fold_left tags ~init:0 ~f:(fun a -> function `Sale n -> a + n | _ -> a) in
  price *. float quantity *. (1. -. float off /. 100.)
let log ?(oc = stdout) ?prefix fmt = Option.iter (Printf.fprintf oc "[%s] ") prefix; Printf.kfprintf (fun oc -> output_char oc '\n') oc fmt
let shelf = Hashtbl.create 8
module Names = Map.Make (String)
let () =
  let items = List.map ~f:(item ~price:2.5) [ "kale"; "leek" ] @ [ item "peas" ~tags:[ `Frozen; `Sale 20 ] ~price:4. ~stock:7 ] in
  List.iter items ~f:(fun i -> Hashtbl.replace shelf ~key:i.name ~data:i);
  let dozen = cost ~quantity:12 in
  Hashtbl.iter shelf ~f:(fun ~key ~data -> data.stock <- data.stock + 1; log ~prefix:key "%6.2f %6.2f" (dozen data) (cost data ?discount:(Some 50) ~quantity:1));
  Hashtbl.fold shelf ~init:Names.empty ~f:(fun ~key ~data -> Names.add ~key ~data:data.stock) |> Names.iter ~f:(fun ~key ~data -> log "%s=%d" key data);
  List.iter [ range (); range ~step:5 (); range ~until:6 ~from:2 () ] ~f:(fun l -> log "%s" (String.concat ~sep:"," (List.map l ~f:string_of_int)));
  log ~oc:stderr "%s" (String.sub "inventory" ~len:4 ~pos:2)
