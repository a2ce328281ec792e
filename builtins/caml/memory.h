// Keeping values alive, changing boxes, and memory outside the heap.
#ifndef CAML_MEMORY_H
#define CAML_MEMORY_H

#include "mlvalues.h"

// ---- Local variables -------------------------------------------------------
//
// The collector finds a stub's values on its stack, and does not move those. So a
// variable needs no list of roots: it only has to stay in the frame until the stub
// returns, which the C compiler sees to once it has lost track of its address.

static inline int caml_keep_in_frame(const volatile void *variable) {
  __asm__ volatile("" : : "r"(variable) : "memory");
  return 0;
}

#define CAMLparam0() CAMLunused int caml_frame_mark = 0
#define CAMLxparam1(a) CAMLunused int caml_kept_##a = caml_keep_in_frame(&a)
#define CAMLxparam2(a, b) CAMLxparam1(a); CAMLxparam1(b)
#define CAMLxparam3(a, b, c) CAMLxparam2(a, b); CAMLxparam1(c)
#define CAMLxparam4(a, b, c, d) CAMLxparam3(a, b, c); CAMLxparam1(d)
#define CAMLxparam5(a, b, c, d, e) CAMLxparam4(a, b, c, d); CAMLxparam1(e)
#define CAMLparam1 CAMLxparam1
#define CAMLparam2 CAMLxparam2
#define CAMLparam3 CAMLxparam3
#define CAMLparam4 CAMLxparam4
#define CAMLparam5 CAMLxparam5

// An array may be anywhere, so its values are copied to the frame, which pins them.
#define CAMLxparamN(array, count)                                                  \
  value caml_copy_of_##array[(count) + 1];                                         \
  __builtin_memcpy(caml_copy_of_##array, array, Bsize_wsize((mlsize_t)(count)));   \
  caml_keep_in_frame(caml_copy_of_##array)
#define CAMLparamN CAMLxparamN

#define CAMLlocal1(a) value a = Val_unit; CAMLxparam1(a)
#define CAMLlocal2(a, b) CAMLlocal1(a); CAMLlocal1(b)
#define CAMLlocal3(a, b, c) CAMLlocal2(a, b); CAMLlocal1(c)
#define CAMLlocal4(a, b, c, d) CAMLlocal3(a, b, c); CAMLlocal1(d)
#define CAMLlocal5(a, b, c, d, e) CAMLlocal4(a, b, c, d); CAMLlocal1(e)
#define CAMLlocalresult(result) caml_result result = Result_unit; CAMLxparam1(result)
#define CAMLlocalN(array, count)                                                          \
  value array[count];                                                                     \
  for (mlsize_t caml_i = 0; caml_i < (mlsize_t)(count); caml_i++) array[caml_i] = Val_unit; \
  CAMLxparam1(array)

#define CAMLreturn0 return
#define CAMLreturn(result) return (value)(result)
#define CAMLreturnT(type, result) return (result)
#define CAMLdrop ((void)0)
#define CAMLnoreturn ((void)0)

// The older form, which brackets a block.
#define Begin_roots1(a) { caml_keep_in_frame(&(a));
#define Begin_roots2(a, b) Begin_roots1(a) caml_keep_in_frame(&(b));
#define Begin_roots3(a, b, c) Begin_roots2(a, b) caml_keep_in_frame(&(c));
#define Begin_roots4(a, b, c, d) Begin_roots3(a, b, c) caml_keep_in_frame(&(d));
#define Begin_roots5(a, b, c, d, e) Begin_roots4(a, b, c, d) caml_keep_in_frame(&(e));
#define Begin_roots_block(array, count) { CAMLxparamN(array, count);
#define Begin_root Begin_roots1
#define End_roots() }

CAML_BEGIN

// ---- Variables elsewhere: the collector updates these when their boxes move ----

void caml_register_global_root(value *root);
void caml_remove_global_root(value *root);
void caml_register_generational_global_root(value *root);
void caml_remove_generational_global_root(value *root);
void caml_modify_generational_global_root(value *root, value v);

// ---- Stores into boxes -----------------------------------------------------

void caml_store_field(value box, mlsize_t i, value v);
void caml_modify(volatile value *field, value v); // slower, since it has to find the box
void caml_initialize(volatile value *field, value v);

// The new value comes first, since computing it may change the variable that holds the box.
#define Store_field(box, i, v)                               \
  do {                                                       \
    value caml_stored_value = (value)(v);                    \
    caml_store_field((value)(box), i, caml_stored_value);    \
  } while (0)

value caml_alloc_shr(mlsize_t words, tag_t tag);
value caml_check_urgent_gc(value kept);

// ---- malloc and free, which raise Out_of_memory unless they end in _noexc ----

typedef void *caml_stat_block;
typedef char *caml_stat_string;

void *caml_stat_alloc(asize_t bytes);
void *caml_stat_resize(void *memory, asize_t bytes);
char *caml_stat_strdup(const char *text);
char *caml_stat_strconcat(int count, ...);
void *caml_stat_alloc_noexc(asize_t bytes);
void *caml_stat_calloc_noexc(asize_t count, asize_t bytes);
void *caml_stat_resize_noexc(void *memory, asize_t bytes);
char *caml_stat_strdup_noexc(const char *text);
void caml_stat_free(void *memory);

CAML_END

#endif
