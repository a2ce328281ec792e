// Describes an exception as OCaml does: its name, then those of its arguments
// that can be recognised without their types.
#include "runtime.h"

// From number_format.c.
_pml_val _pml_string_of_int(_pml_val n);
_pml_val _pml_string_of_float(double x);

// From unix_error.c, if the program mentions that exception: the name of an
// argument of Unix.Unix_error, which has a wording of its own.
extern const _pml_static_exception _pml_exn_Unix_error __attribute__((weak));
const char *_pml_unix_error_name(_pml_val error) __attribute__((weak));

// A description is made twice: to measure it, when `bytes` is NULL, and to write it.
typedef struct {
  uint8_t *bytes;
  size_t length;
} text;

static void put_bytes(text *t, const void *bytes, size_t count) {
  if (t->bytes != NULL) memcpy(t->bytes + t->length, bytes, count);
  t->length += count;
}

static void put(text *t, const char *s) { put_bytes(t, s, strlen(s)); }
static void put_string(text *t, _pml_val s) { put_bytes(t, bytes_of(s), string_length(s)); }

static void put_escaped(text *t, _pml_val s) {
  static const char special[] = "\"\\\n\t\r\b", letters[] = "\"\\ntrb";
  for (size_t i = 0; i < string_length(s); i++) {
    uint8_t c = bytes_of(s)[i];
    const char *found = memchr(special, c, sizeof special - 1);
    if (found != NULL)
      put_bytes(t, (char[]){'\\', letters[found - special]}, 2);
    else if (c < ' ' || c > '~')
      put_bytes(t, (char[]){'\\', '0' + c / 100, '0' + c / 10 % 10, '0' + c % 10}, 4);
    else
      put_bytes(t, &c, 1);
  }
}

// OCaml has two wordings: Printexc's, and a plainer one for an uncaught exception.
typedef enum { PRINTEXC, UNCAUGHT } wording;

static void put_argument(text *t, _pml_val v, wording w) {
  if (!is_box(v)) {
    put_string(t, _pml_string_of_int(v));
  } else if (tag_of(v) == PML_TAG_STRING) {
    put(t, "\"");
    (w == PRINTEXC ? put_escaped : put_string)(t, v);
    put(t, "\"");
  } else if (tag_of(v) == PML_TAG_FLOAT && w == PRINTEXC) {
    put_string(t, _pml_string_of_float(float_of(v)));
  } else {
    put(t, "_");
  }
}

// The exceptions whose one argument is a place: a file, a line and a column.
static const struct located {
  const _pml_static_exception *constructor;
  int width; // of the span that Printexc reports
  const char *message;
} located[] = {
    {&_pml_exn_Match_failure, 5, "Pattern matching failed"},
    {&_pml_exn_Assert_failure, 6, "Assertion failed"},
    {&_pml_exn_Undefined_recursive_module, 6, "Undefined recursive module"},
};

static const struct located *find_located(_pml_val constructor) {
  for (size_t i = 0; i < sizeof located / sizeof *located; i++)
    if (constructor == PML_STATIC(*located[i].constructor)) return &located[i];
  return NULL;
}

static void put_place(text *t, const _pml_val *place, const struct located *kind) {
  put(t, "File \"");
  put_string(t, place[0]);
  put(t, "\", line ");
  put_string(t, _pml_string_of_int(place[1]));
  put(t, ", characters ");
  put_string(t, _pml_string_of_int(place[2]));
  put(t, "-");
  put_string(t, _pml_string_of_int(tag_int(untag(place[2]) + kind->width)));
  put(t, ": ");
  put(t, kind->message);
}

static void put_unix_error(text *t, const _pml_val *fields) {
  put(t, "Unix.Unix_error(Unix.");
  put(t, _pml_unix_error_name(fields[1]));
  if (is_box(fields[1])) put(t, " "), put_argument(t, fields_of(fields[1])[0], PRINTEXC);
  for (size_t i = 2; i <= 3; i++) put(t, ", "), put_argument(t, fields[i], PRINTEXC);
  put(t, ")");
}

static void put_exception(text *t, _pml_val exception, wording w) {
  _pml_val constructor = constructor_of(exception);
  if (constructor == PML_STATIC(_pml_exn_Unix_error)) {
    put_unix_error(t, fields_of(exception));
    return;
  }
  const struct located *kind = find_located(constructor);
  if (w == PRINTEXC && kind != NULL) {
    put_place(t, fields_of(fields_of(exception)[1]), kind);
    return;
  }
  put_string(t, fields_of(constructor)[0]);
  if (exception == constructor) return;

  _pml_val arguments = kind != NULL ? fields_of(exception)[1] : exception;
  size_t first = kind != NULL ? 0 : 1;
  for (size_t i = first; i < length_of(arguments); i++) {
    put(t, i == first ? "(" : ", ");
    put_argument(t, fields_of(arguments)[i], w);
  }
  put(t, ")");
}

// Returns a copy of an exception that no other domain can change, strings
// included, so that both passes see the same.
static _pml_val snapshot(_pml_val exception) {
  if (tag_of(exception) == PML_TAG_EXCEPTION) return exception;
  _pml_val copy = _pml_array_copy(exception);
  for (size_t i = 1; i < length_of(copy); i++) {
    _pml_val v = fields_of(copy)[i];
    if (is_box(v) && tag_of(v) == PML_TAG_STRING)
      _pml_store(copy, i, _pml_copy_bytes(bytes_of(v), string_length(v)));
  }
  return copy;
}

static _pml_val describe(_pml_val exception, wording w) {
  if (WITH_DOMAINS) exception = snapshot(exception);
  text measure = {NULL, 0};
  put_exception(&measure, exception, w);
  _pml_val s = _pml_alloc_string(measure.length);
  put_exception(&(text){bytes_of(s), 0}, exception, w);
  return s;
}

_pml_val _pml_describe_uncaught(_pml_val exception) { return describe(exception, UNCAUGHT); }

_pml_val _pml_exception_to_string(_pml_val exception) {
  if (exception == PML_STATIC(_pml_exn_Stack_overflow)) return _pml_copy_string("Stack overflow");
  if (exception == PML_STATIC(_pml_exn_Out_of_memory)) return _pml_copy_string("Out of memory");
  return describe(exception, PRINTEXC);
}
