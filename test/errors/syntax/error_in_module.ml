module Stack = struct
  let push x s = x ::
  let pop = function
    | [] -> None
    | x :: _ -> Some x
  let top s = (pop s
end

let uses = Stack.push 1 (Stack.top [])
let separate = 1 + "one"
