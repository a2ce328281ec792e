module Counting = struct
  type t = { lock : Mutex.t; released : Condition.t; mutable permits : int }

  let make permits =
    if permits < 0 then invalid_arg "Semaphore.Counting.init: wrong initial value";
    { lock = Mutex.create (); released = Condition.create (); permits }

  (* Adds a permit unless there are [most] already, and tells whether it did. *)
  let add_up_to most s =
    Mutex.lock s.lock;
    let has_room = s.permits < most in
    if has_room then s.permits <- s.permits + 1;
    Mutex.unlock s.lock;
    Condition.signal s.released;
    has_room

  let release s =
    if not (add_up_to max_int s) then raise (Sys_error "Semaphore.Counting.release: overflow")

  let acquire s =
    Mutex.lock s.lock;
    while s.permits = 0 do
      Condition.wait s.released s.lock
    done;
    s.permits <- s.permits - 1;
    Mutex.unlock s.lock

  let try_acquire s =
    Mutex.lock s.lock;
    let available = s.permits > 0 in
    if available then s.permits <- s.permits - 1;
    Mutex.unlock s.lock;
    available

  let get_value s = Mutex.protect s.lock (fun () -> s.permits)
end

module Binary = struct
  type t = Counting.t

  let make available = Counting.make (if available then 1 else 0)
  let release s = ignore (Counting.add_up_to 1 s)
  let acquire = Counting.acquire
  let try_acquire = Counting.try_acquire
end
