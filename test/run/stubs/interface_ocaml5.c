// Stubs that use each header in the way that OCaml's manual describes.
#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <unistd.h>

#include <caml/alloc.h>
#include <caml/bigarray.h>
#include <caml/callback.h>
#include <caml/custom.h>
#include <caml/fail.h>
#include <caml/hash.h>
#include <caml/intext.h>
#include <caml/memory.h>
#include <caml/mlvalues.h>
#include <caml/threads.h>
#include <caml/unixsupport.h>

CAMLprim value test_shape(value v) {
  return Is_long(v) ? caml_alloc_sprintf("int %ld", Long_val(v))
                    : caml_alloc_sprintf("tag %d, %d words", (int)Tag_val(v), (int)Wosize_val(v));
}

CAMLprim value test_numbers(value floats, value wide) {
  CAMLparam2(floats, wide);
  CAMLlocal2(result, doubled);
  doubled = caml_alloc_float_array(Wosize_val(floats));
  for (mlsize_t i = 0; i < Wosize_val(floats); i++) Store_double_flat_field(doubled, i, 2 * Double_flat_field(floats, i));
  result = caml_alloc_tuple(6);
  Store_field(result, 0, doubled);
  Store_field(result, 1, caml_copy_int64(Int64_val(wide) + 1));
  Store_field(result, 2, caml_copy_int32(-2));
  Store_field(result, 3, caml_copy_nativeint(3));
  Store_field(result, 4, caml_hash_variant("Polymorphic"));
  Store_field(result, 5, caml_copy_string_array((const char *[]){"a", "b", NULL}));
  CAMLreturn(result);
}

CAMLprim double test_unboxed(double x, intnat n, int32_t a, int64_t b, value c, value d, value e) {
  return x + n + a + b + Long_val(c) + Long_val(d) + Long_val(e);
}

// Stores young strings in an array that has grown old meanwhile.
CAMLprim value test_fill(value array, value collect) {
  CAMLparam2(array, collect);
  CAMLlocal1(text);
  for (mlsize_t i = 0; i < Wosize_val(array); i++) {
    if (i % 100 == 0) caml_callback(collect, Val_unit);
    text = caml_alloc_sprintf("%d", (int)i);
    caml_modify(&Field(array, i), text);
  }
  CAMLreturn(Val_unit);
}

static value kept = Val_unit;

CAMLprim value test_swap(value v) {
  value before = kept;
  if (before == Val_unit) caml_register_generational_global_root(&kept);
  caml_modify_generational_global_root(&kept, v);
  return before;
}

CAMLprim value test_catch(value f) {
  CAMLparam1(f);
  caml_result result = caml_callback2_res(f, Val_int(1), Val_int(2));
  if (!caml_result_is_exception(result)) CAMLreturn(result.data);
  caml_raise_with_args(*caml_named_value("Wrapped"), 2, (value[]){Val_int(7), result.data});
}

CAMLprim value test_unlink(value name) {
  caml_unix_check_path(name, "unlink");
  if (unlink(String_val(name)) != 0) caml_uerror("unlink", name);
  return Val_unit;
}

// ---- A custom box ----

#define Number(box) (*(int32_t *)Data_custom_val(box))

static int finalised;
static void finalise(value box) { (void)box, finalised++; }
static int compare(value a, value b) { return Number(a) - Number(b); }
static intnat hash(value box) { return caml_hash_mix_uint32(0, Number(box)); }
static uintnat deserialize(void *data) { return *(int32_t *)data = caml_deserialize_sint_2(), 4; }

static void serialize(value box, uintnat *bytes_32, uintnat *bytes_64) {
  caml_serialize_int_2(Number(box));
  *bytes_32 = *bytes_64 = 4;
}

static struct custom_operations operations = {
    "test.number", finalise, compare, hash, serialize, deserialize, custom_compare_ext_default,
    custom_fixed_length_default};

CAMLprim value test_number(value n) {
  if (Int_val(n) == 0) caml_register_custom_operations(&operations);
  value box = caml_alloc_custom(&operations, 4, 0, 1);
  Number(box) = Int_val(n);
  return box;
}

CAMLprim value test_finalised(value unit) { return (void)unit, Val_int(finalised); }

CAMLprim value test_transpose(value matrix) {
  CAMLparam1(matrix);
  intnat rows = Caml_ba_array_val(matrix)->dim[0], columns = Caml_ba_array_val(matrix)->dim[1];
  value result = caml_ba_alloc_dims(CAML_BA_FLOAT64 | CAML_BA_C_LAYOUT, 2, NULL, columns, rows);
  double *from = Caml_ba_data_val(matrix), *to = Caml_ba_data_val(result);
  for (intnat i = 0; i < rows * columns; i++) to[i % columns * rows + i / columns] = from[i];
  CAMLreturn(result);
}

// ---- A thread of C's, which runs and collects while the stub waits for it ----

static void *visit(void *unused) {
  caml_c_thread_register();
  caml_acquire_runtime_system();
  caml_callback(*caml_named_value("visit"), Val_unit);
  caml_release_runtime_system();
  caml_c_thread_unregister();
  return unused;
}

CAMLprim value test_wait(value held) {
  CAMLparam1(held);
  pthread_t thread;
  pthread_create(&thread, NULL, visit, NULL);
  caml_release_runtime_system();
  pthread_join(thread, NULL);
  caml_acquire_runtime_system();
  CAMLreturn(held);
}
