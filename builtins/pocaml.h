// The contract between generated code, the library's C primitives and the runtime.
//
// Values. A value is one word: an immediate 2n+1, or the address of the first
// field of a box. The word before that field is the box's header:
//
//    63                            16 15       8 7        0
//   +--------------------------------+----------+----------+
//   | length                         | tag      | flags    |
//   +--------------------------------+----------+----------+
//
// The length counts bytes in a string and words in any other box. Length and
// tag never change. The flags are the collector's: a new box, and a static box
// for ever, has exactly PML_FLAG_HEADER. A heap box has at least one word. A
// field may also hold any address outside the heap, such as code or C data.
//
// The collector's invariant. C's frames and registers are scanned conservatively,
// and a box that they point into, from its header to just past its end, stays
// where it is. So does one that a frame of generated code still needs. Every
// other box may move.
// The arguments of an external live, and stay in place, until it returns.
// So C code keeps values in ordinary locals and declares nothing, but:
//   - every field of a box is written before the next call that may collect;
//   - a store into a box that is not fresh goes through the write barrier, and
//     a box is fresh only until the next call that may collect;
//   - a value kept in static or malloc'ed memory is registered as a root.
//
// Variants. -DPML_DOMAINS makes the state thread-local and allows
// Domain.spawn. -DPML_DEBUG adds assertions, poisons freed memory and obeys
// POCAML_GC_STRESS. Generated code is the same with and without PML_DEBUG.
#ifndef POCAML_H
#define POCAML_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define PML_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define PML_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PML_NORETURN __attribute__((noreturn, cold))

#ifdef PML_DEBUG
#define PML_ASSERT(condition) \
  ((condition) ? (void)0 : _pml_assertion_failed(#condition, __FILE__, __LINE__))
#else
#define PML_ASSERT(condition) ((void)sizeof(!(condition)))
#endif
PML_NORETURN void _pml_assertion_failed(const char *condition, const char *file, int line);

// ---- Values ----------------------------------------------------------------

typedef struct _pml_box *_pml_val;

#define PML_TAG_SHIFT 8
#define PML_LENGTH_SHIFT 16

#define PML_FLAG_HEADER 1  // set in every header, which tells it from a forwarding address
#define PML_FLAG_WATCHED 2 // a store of a box into this box must call _pml_remember

// Tags from 0 to PML_TAG_LAST_CONSTRUCTOR belong to variant constructors.
// Tuples, records and arrays have tag 0; so has every empty array. The tags are
// OCaml's, but for the two of boxed integers: see _pml_ocaml_tag.
#define PML_TAG_LAST_CONSTRUCTOR 245
#define PML_TAG_LAZY 246      // state (0 forced, 1 pending, 2 being forced), value or thunk
#define PML_TAG_CLOSURE 247   // code, arity as an immediate, captured values
#define PML_TAG_EXCEPTION 248 // a constructor of an extensible type: name, id as an immediate
#define PML_TAG_OBJECT 248    // an object: methods (never a string), id, instance variables
#define PML_TAG_FIRST_RAW 249 // from here on the contents are not values
#define PML_TAG_INT32 249     // one sign-extended word
#define PML_TAG_INT64 250     // one word; a nativeint has a second, of zero, to tell it apart
#define PML_TAG_ABSTRACT 251  // words that only C code understands
#define PML_TAG_STRING 252    // length/8 + 1 words, whose bytes past the length are zero
#define PML_TAG_FLOAT 253
#define PML_TAG_FLOAT_ARRAY 254 // also a record of floats
#define PML_TAG_CUSTOM 255      // the address of a _pml_custom_operations, then C data

#define PML_HEADER(tag, length) \
  ((uint64_t)(length) << PML_LENGTH_SHIFT | (uint64_t)(tag) << PML_TAG_SHIFT | PML_FLAG_HEADER)

// Sys.max_array_length and Sys.max_string_length.
#define PML_MAX_LENGTH (((int64_t)1 << 48) - 1)

#define PML_UNIT ((_pml_val)1) // also false, [] and None
#define PML_FALSE ((_pml_val)1)
#define PML_TRUE ((_pml_val)3)

static inline _pml_val tag_int(int64_t n) { return (_pml_val)((uint64_t)n << 1 | 1); }
static inline _pml_val tag_bool(bool b) { return b ? PML_TRUE : PML_FALSE; }
static inline int64_t untag(_pml_val v) { return (int64_t)v >> 1; }
static inline bool is_box(_pml_val v) { return ((uintptr_t)v & 1) == 0; }

static inline uint64_t *header_of(_pml_val box) { return (uint64_t *)box - 1; }
static inline uint8_t *flags_of(_pml_val box) { return (uint8_t *)box - 8; }
static inline unsigned tag_of(_pml_val box) { return ((uint8_t *)box)[-7]; }
static inline size_t length_of(_pml_val box) { return *header_of(box) >> PML_LENGTH_SHIFT; }
static inline _pml_val *fields_of(_pml_val box) { return (_pml_val *)box; }
static inline double *floats_of(_pml_val box) { return (double *)box; }
static inline double float_of(_pml_val box) { return *(double *)box; }
static inline int64_t int64_of(_pml_val box) { return *(int64_t *)box; }
static inline size_t string_length(_pml_val s) { return length_of(s); }
static inline uint8_t *bytes_of(_pml_val s) { return (uint8_t *)s; }
static inline char *chars_of(_pml_val s) { return (char *)s; } // always ends with a NUL

static inline bool is_nativeint(_pml_val box) {
  return tag_of(box) == PML_TAG_INT64 && length_of(box) == 2;
}

// A static box is a structure that begins with its header; this is its value.
#define PML_STATIC(box) ((_pml_val)((uintptr_t)&(box) + 8))

// ---- The state of a domain -------------------------------------------------

typedef struct {
  char *ap;         // offset 0: where the next header goes, valid while C code runs
  char *limit;      // 8: the end of the allocation run, or NULL to ask for a poll
  void *handler;    // 16: the innermost handler, as arch_*.S describes it
  const char *site; // 24: "FILE:LINE" of the latest raise in the user's code, or NULL
  // 32: on x86-64, generated code sets this to its stack pointer before it calls
  // C code that may collect or raise. NULL has the whole stack scanned.
  void *anchor;

  // The rest is for fibres: see below.
  char *stack_limit;          // 40: where the running one's frames must end, or NULL if none runs
  _pml_val fibre;             // 48: a root; the record of stdlib/effect.ml
  struct _pml_fibres *fibres; // 56
  void *callee;               // 64
  size_t need;                // 72
  char *parked;               // 80: the running one's stack pointer, while it is in C
} _pml_domain_state;

#ifdef PML_DOMAINS
#define PML_PER_DOMAIN __thread __attribute__((tls_model("initial-exec")))
#else
#define PML_PER_DOMAIN
#endif

extern PML_PER_DOMAIN _pml_domain_state _pml_state;

// ---- Allocation ------------------------------------------------------------
//
// Generated code takes `bytes` (headers included, for one box or several, at
// most PML_MAX_INLINE_BYTES) like this:
//
//   if (ap + bytes > _pml_state.limit) { _pml_refill(ap, bytes); ap = _pml_state.ap; }
//   write the headers and fields from ap upward, leaving no gap; ap += bytes;
//
// The value of each new box must then pass through an empty `asm "", "=r,0"`.
// Otherwise LLVM may keep only an earlier ap across a call and add the offset
// afterwards, and nothing on the stack would point at the box.
//
// With domains, the limit is read by a volatile or atomic load, and every loop
// or cycle of calls that does not allocate polls:
//
//   if (_pml_state.limit == NULL) { _pml_refill(ap, 0); ap = _pml_state.ap; }

#define PML_MAX_INLINE_BYTES 2048

// Leaves room for `bytes` at _pml_state.ap. Collects; may raise. It keeps the
// general registers, so LLVM may call it as preserve_mostcc.
void _pml_refill(char *ap, size_t bytes);

// The slow path of _pml_alloc_words, for any size.
_pml_val _pml_alloc_slow(uint64_t header, size_t words);

// Each allocator below collects, and may raise Out_of_memory.

// Returns a fresh box of `words` words, at least one, which the caller fills.
static inline _pml_val _pml_alloc_words(uint64_t header, size_t words) {
  char *ap = _pml_state.ap;
  uintptr_t end = (uintptr_t)ap + 8 + words * 8;
  if (PML_UNLIKELY(words >= PML_MAX_INLINE_BYTES / 8 ||
                   end > (uintptr_t)__atomic_load_n(&_pml_state.limit, __ATOMIC_RELAXED)))
    return _pml_alloc_slow(header, words);
  _pml_state.ap = (char *)end;
  *(uint64_t *)ap = header;
  _pml_val box = (_pml_val)(ap + 8);
  __asm__("" : "+r"(box) : : "memory");
  return box;
}

// Returns a fresh box of `length` fields, at least one, which the caller fills.
static inline _pml_val _pml_alloc(unsigned tag, size_t length) {
  return _pml_alloc_words(PML_HEADER(tag, length), length);
}

// Returns a string of at most PML_MAX_LENGTH bytes, which the caller fills.
static inline _pml_val _pml_alloc_string(size_t length) {
  _pml_val s = _pml_alloc_words(PML_HEADER(PML_TAG_STRING, length), length / 8 + 1);
  memset(bytes_of(s) + length / 8 * 8, 0, 8);
  return s;
}

// Returns a fresh box whose fields are all (). The arguments are not tagged.
_pml_val _pml_alloc_box(uint64_t tag, uint64_t length);

// The same, for generated code that runs once or whose box is too long to allocate
// inline. It needs no anchor, and so its calls need no records.
_pml_val _pml_alloc_unanchored(uint64_t tag, uint64_t length);

_pml_val _pml_copy_bytes(const void *bytes, size_t length);
_pml_val _pml_copy_string(const char *text);
_pml_val _pml_box_float(double x);
_pml_val _pml_pair(_pml_val first, _pml_val second); // also a list cell
_pml_val _pml_some(_pml_val v);

// Returns a new id, as an immediate, for an object or a constructor. Never collects.
_pml_val _pml_fresh_id(_pml_val unit);

// Makes *slot, which lies outside the heap and holds a value or NULL, a root
// from now on. A root needs no barrier. Never collects.
void _pml_add_root(_pml_val *slot);
void _pml_remove_root(_pml_val *slot); // undoes that, if it was done

// ---- Custom boxes ----------------------------------------------------------

// What can be done with a custom box, laid out as OCaml's custom_operations is.
// Any function may be NULL. None may allocate or keep the box's address, since
// custom boxes move like any other.
typedef struct {
  const char *identifier;
  void (*finalize)(_pml_val box); // called inside the collection that finds the box dead
  int (*compare)(_pml_val a, _pml_val b);
  intptr_t (*hash)(_pml_val box);
  void (*serialize)(_pml_val box, uintptr_t *bytes_32, uintptr_t *bytes_64);
  uintptr_t (*deserialize)(void *data);
  int (*compare_ext)(_pml_val a, _pml_val b); // one of the two is an immediate
  const struct _pml_fixed_length {
    intptr_t bytes_32, bytes_64;
  } *fixed_length;
} _pml_custom_operations;

static inline const _pml_custom_operations *operations_of(_pml_val box) {
  return *(const _pml_custom_operations **)box;
}
static inline void *custom_data(_pml_val box) { return fields_of(box) + 1; }

// Returns a custom box with room for `bytes` of data, which the caller fills
// before the next call that may collect. `outside` is how many bytes the box holds
// outside the heap until it is finalised; they hasten collections. Collects.
_pml_val _pml_alloc_custom(const _pml_custom_operations *operations, size_t bytes, size_t outside);

// A weak array or an ephemeron is a custom box with the first of these. A
// continuation is a closure that has the second in place of its code. Neither can
// be compared, hashed or marshalled.
extern const _pml_custom_operations _pml_ephemeron_operations, _pml_continuation_operations;

static inline bool is_continuation(_pml_val box) {
  return tag_of(box) == PML_TAG_CLOSURE && operations_of(box) == &_pml_continuation_operations;
}

// Returns what Obj.tag gives for a box in OCaml.
static inline unsigned _pml_ocaml_tag(_pml_val box) {
  enum { CONTINUATION = 245, FORCING = 244, FORWARD = 250 };
  unsigned tag = tag_of(box);
  if (tag == PML_TAG_INT32 || tag == PML_TAG_INT64) return PML_TAG_CUSTOM;
  if (tag == PML_TAG_LAZY && fields_of(box)[0] == tag_int(0)) return FORWARD;
  if (tag == PML_TAG_LAZY && fields_of(box)[0] == tag_int(2)) return FORCING;
  if (tag == PML_TAG_CUSTOM && operations_of(box) == &_pml_ephemeron_operations) return PML_TAG_ABSTRACT;
  return is_continuation(box) ? CONTINUATION : tag;
}

// ---- The write barrier -----------------------------------------------------

// Notes that `slot`, a field of `box`, is about to hold a box. A small box is
// noted once between collections, and a large one card by card. Never collects.
// It keeps the general registers, so LLVM may call it as preserve_mostcc.
void _pml_remember(_pml_val box, _pml_val *slot);

// Stores v in a field. Generated code does the same inline, in this order. With
// domains the store releases, so that no domain sees v before v's contents.
static inline void _pml_store(_pml_val box, size_t index, _pml_val v) {
  _pml_val *slot = fields_of(box) + index;
  if (is_box(v) && (*flags_of(box) & PML_FLAG_WATCHED)) _pml_remember(box, slot);
  __atomic_store_n(slot, v, __ATOMIC_RELEASE);
}

// ---- Exceptions ------------------------------------------------------------

// Two words, returned in registers: { i8*, i8* } in LLVM.
typedef struct {
  char *ap;
  _pml_val value;
} _pml_result;

// Generated code that the runtime can call: it has the C calling convention,
// and may declare fewer parameters.
typedef _pml_result (*_pml_body)(char *ap, void *a, void *b, void *c, void *d);

// Returns body(ap, a, b, c, d). If that raises, it returns { NULL, exception }
// instead, and the allocation pointer is in _pml_state.ap. To its caller it is
// an ordinary C function that returns once.
_pml_result _pml_try(char *ap, void *a, void *b, void *c, void *d, _pml_body body);

// Raises an exception. _pml_state.ap must be current; the site is left alone.
__attribute__((noreturn)) void _pml_raise(_pml_val exception);

// The same, but it adds to the backtrace of the last _pml_raise: for a handler that
// does not match, and for one that says `raise e` of what it has caught.
__attribute__((noreturn)) void _pml_raise_again(_pml_val exception);
__attribute__((noreturn)) void _pml_raise_caught(_pml_val exception);

// The same, but it leaves the backtrace alone and needs no stack. Generated code
// may use it for any of those while _pml_backtraces is 0.
__attribute__((noreturn)) void _pml_reraise(_pml_val exception);
extern int64_t _pml_backtraces;

// The predefined constructors: PML_STATIC(_pml_exn_Not_found) is Not_found.
// Their ids are negative. Generated code numbers its static constructors from 1
// up to PML_FIRST_FRESH_ID, where those of _pml_fresh_exception begin.
typedef struct {
  uint64_t header;
  _pml_val name, id;
} _pml_static_exception;

#define PML_FIRST_FRESH_ID (1 << 24)

extern const _pml_static_exception _pml_exn_Out_of_memory, _pml_exn_Sys_error, _pml_exn_Failure,
    _pml_exn_Invalid_argument, _pml_exn_End_of_file, _pml_exn_Division_by_zero,
    _pml_exn_Not_found, _pml_exn_Match_failure, _pml_exn_Stack_overflow, _pml_exn_Sys_blocked_io,
    _pml_exn_Assert_failure, _pml_exn_Undefined_recursive_module;

// Like _pml_raise, these need _pml_state.ap to be current.
PML_NORETURN void _pml_raise_bounds(void); // Invalid_argument "index out of bounds"
PML_NORETURN void _pml_raise_division_by_zero(void);
PML_NORETURN void _pml_raise_out_of_memory(void);
PML_NORETURN void _pml_raise_stack_overflow(void);
PML_NORETURN void _pml_raise_end_of_file(void);
PML_NORETURN void _pml_raise_not_found(void);
PML_NORETURN void _pml_raise_failure(const char *message);
PML_NORETURN void _pml_raise_invalid_argument(const char *message);
PML_NORETURN void _pml_raise_sys_error(const char *message);
PML_NORETURN void _pml_raise_with(_pml_val constructor, _pml_val argument);

// A loop that stands in for recursion raises Stack_overflow past this many rounds.
extern int64_t _pml_max_depth;

// Any use of the stack may raise Stack_overflow, in C too. Code that must not
// be cut short (it calls malloc or stdio, holds a lock, or has state half
// updated) probes first, and then has PML_STACK_RESERVE bytes for certain.
// _pml_lock and _pml_blocking probe. A frame larger than PML_STACK_GUARD must
// touch its pages in order.
#define PML_STACK_RESERVE (64 << 10)
#define PML_STACK_GUARD (1 << 20)

static inline void _pml_probe_stack(void) {
  (void)*(volatile char *)((uintptr_t)__builtin_frame_address(0) - PML_STACK_RESERVE);
  __asm__ volatile("" : : : "memory");
}

// ---- Fibres ----------------------------------------------------------------
//
// In a program that uses effects, generated code may run on a small stack. These
// functions are for that code alone, and follow its conventions.
//
// A function whose frame would pass stack_limit sets `callee` to its body and
// `need` to the frame's bytes, and jumps to _pml_grow_stack. That calls the body on
// a new segment, and may raise Stack_overflow. Below the limit there are
// PML_FIBRE_SLACK bytes for return addresses, the functions here, and one that calls
// no other and has a frame of at most PML_LEAF_FRAME bytes.
//
// To call C it sets `callee` and calls _pml_call_c, which moves to the domain's own
// stack. If some arguments go on the stack, it sets `need` to their bytes, rounded up
// to 16, and calls _pml_call_c_wide. _pml_refill_on_fibre and _pml_remember_on_fibre
// stand in for their namesakes.
//
// _pml_fibre_start, _pml_fibre_suspend, _pml_fibre_resume and _pml_fibre_enter
// are the code of closures, which stdlib/effect.ml describes.

#define PML_LEAF_FRAME 320
#if defined(__x86_64__)
#define PML_FIBRE_SLACK 512
#else
#define PML_FIBRE_SLACK 768
#endif

// ---- Programs --------------------------------------------------------------

// What generated code tells the runtime about itself.
typedef struct {
  _pml_body entry;        // entry(ap) runs the top-level code
  _pml_body apply;        // apply(ap, f, x) applies any closure f to one argument
  _pml_val *const *roots; // the addresses of static words that hold a value or NULL
  size_t root_count;
} _pml_unit;

// An executable defines this, and the runtime's main runs it.
extern const _pml_unit _pml_program;

// A host with a main of its own, such as the REPL, calls _pml_start. That sets
// up the runtime, runs host() on the large stack and exits as a program does.
PML_NORETURN void _pml_start(int argc, char **argv, void (*host)(void));

// Registers a unit's roots and runs it. The result's ap is NULL if it raised.
_pml_result _pml_run_unit(const _pml_unit *unit);

extern int _pml_argc;
extern char **_pml_argv;

// Returns f x. Collects and raises.
_pml_val _pml_apply(_pml_val f, _pml_val x);

// Has the main domain call action(), which may raise, when its generated code
// next allocates or polls. It is safe in a signal handler.
void _pml_interrupt(void (*action)(void));

// When the program ends, by its last line, _pml_exit or an uncaught exception,
// the at_exit closures run, latest first, and then this hook, if it is set. It
// flushes the channels. If it raises, that is reported and the status is 2.
extern void (*_pml_final_flush)(void);

_pml_val _pml_at_exit(_pml_val action); // (unit -> unit) -> unit
_pml_val _pml_do_at_exit(_pml_val unit); // runs and forgets the at_exit closures
PML_NORETURN _pml_val _pml_exit(_pml_val status);

// An uncaught exception is described by `printer : exn -> string` if one is set,
// and `handler : exn -> unit` replaces the whole report.
_pml_val _pml_set_exception_printer(_pml_val printer);
_pml_val _pml_set_uncaught_handler(_pml_val handler);

// ---- Waiting ---------------------------------------------------------------

// Returns call(argument), with its errno. Other domains may collect meanwhile,
// so the call must not allocate, raise or follow a field that holds a box. It
// may use the bytes of a string that the caller's frame points into.
long _pml_blocking(long (*call)(void *), void *argument);

// A lock for C data such as a channel; zero is unlocked. Waiting for it counts
// as blocking, so taking it may collect. Release it before raising or allocating.
typedef struct {
  uint32_t word;
} _pml_mutex;

#ifdef PML_DOMAINS
void _pml_lock(_pml_mutex *mutex);
void _pml_unlock(_pml_mutex *mutex);
#else
static inline void _pml_lock(_pml_mutex *mutex) { (void)mutex, _pml_probe_stack(); }
static inline void _pml_unlock(_pml_mutex *mutex) { (void)mutex; }
#endif

// ---- Primitives ------------------------------------------------------------
//
// These take and return tagged values, so the library can name them in an
// `external`. A program needs the domains variant if it uses _pml_domain_spawn.

// Structural comparison. compare gives -1, 0 or 1, and the others a bool. They
// raise Invalid_argument on a function, and collect only when they raise.
_pml_val _pml_compare(_pml_val a, _pml_val b);
_pml_val _pml_equal(_pml_val a, _pml_val b);
_pml_val _pml_not_equal(_pml_val a, _pml_val b);
_pml_val _pml_less(_pml_val a, _pml_val b);
_pml_val _pml_less_equal(_pml_val a, _pml_val b);
_pml_val _pml_greater(_pml_val a, _pml_val b);
_pml_val _pml_greater_equal(_pml_val a, _pml_val b);

// These and the hashes only read memory: they never collect or raise.
_pml_val _pml_string_compare(_pml_val a, _pml_val b); // -1, 0 or 1
_pml_val _pml_string_equal(_pml_val a, _pml_val b);

_pml_val _pml_hash(_pml_val v); // Hashtbl.hash
_pml_val _pml_hash_int(_pml_val n);
_pml_val _pml_hash_string(_pml_val s);
_pml_val _pml_hash_seeded(_pml_val seed, _pml_val v);
_pml_val _pml_hash_param(_pml_val meaningful, _pml_val total, _pml_val seed, _pml_val v);

// Arrays, flat or not. Those that return an array collect. All check their
// arguments, and raise Invalid_argument "Array.make", "Array.sub" and so on.
extern const uint64_t _pml_empty_array[2]; // PML_STATIC(_pml_empty_array) is [||]
_pml_val _pml_array_make(_pml_val length, _pml_val v); // flat if v is a float
_pml_val _pml_array_make_float(_pml_val length, double x);
_pml_val _pml_array_create_float(_pml_val length);
_pml_val _pml_array_sub(_pml_val a, _pml_val start, _pml_val length);
_pml_val _pml_array_copy(_pml_val a);
_pml_val _pml_array_append(_pml_val a, _pml_val b);
_pml_val _pml_array_concat(_pml_val list);
_pml_val _pml_array_blit(_pml_val from, _pml_val from_start, _pml_val to, _pml_val to_start,
                         _pml_val length);
_pml_val _pml_array_fill(_pml_val a, _pml_val start, _pml_val length, _pml_val v);
// Finishes a literal of unknown element type, built as a box with tag 0:
// returns it, or a flat copy if it holds floats.
_pml_val _pml_array_of_literal(_pml_val box);

// Each of these collects.
_pml_val _pml_fresh_exception(_pml_val name); // a new constructor of an extensible type
_pml_val _pml_exception_to_string(_pml_val exception); // Printexc.to_string_default

#endif
