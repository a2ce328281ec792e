let rec weights = let _later () = first () in [| 1.; 2. |]
and first () = weights.(0)
