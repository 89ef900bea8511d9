/* The interface between the native runtime and a language's routines.
 *
 * A semantics.Library is one C file (GNU C11) that starts with
 * #include "unwind.h". It may use the C library and libm, and must compile with
 * -Wall -Wextra -Werror. Everything in it but its routines should be static.
 *
 *     UW_ROUTINE(demo_show) {
 *         uw_text text = {0};
 *         uw_text_printf(&text, "%lld\n", (long long)uw_int_of(args[0]));
 *         return uw_text_finish(&text);
 *     }
 *
 * Nothing is collected or moved while a routine runs, so values and pointers
 * into them stay good until it returns. It must keep none after that. It runs
 * on a stack of a few megabytes: walk deep values with a uw_stack, not by
 * recursion. It reads the store but never changes it.
 */
#ifndef UNWIND_H
#define UNWIND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A value is one word. Two integers, booleans, characters, symbols, cells or
 * tuples are the same just when their words are equal; so are void, eof and nil. */
typedef uint64_t uw_value;

/* Defines the routine whose semantics.Routine has this Name. It gets its
 * operands as args[0] to args[count-1]. A Verdict's routine gets the value and
 * the number of Returns, and gives a string. */
#define UW_ROUTINE(name) \
    uw_value name(const uw_value *args __attribute__((unused)), size_t count __attribute__((unused)))

/* The kinds, with the same bits as semantics.Kind. */
typedef enum {
    UW_INT = 1 << 0,
    UW_BOOL = 1 << 1,
    UW_CHAR = 1 << 2,
    UW_FLOAT = 1 << 3,
    UW_STRING = 1 << 4,
    UW_SYMBOL = 1 << 5,
    UW_VOID = 1 << 6,
    UW_EOF = 1 << 7,
    UW_NIL = 1 << 8,
    UW_DATA = 1 << 9,
    UW_RECORD = 1 << 10,
    UW_CELL = 1 << 11,
    UW_TUPLE = 1 << 12,
    UW_FUNCTION = 1 << 13
} uw_kind;

uw_kind uw_kind_of(uw_value v);

#define UW_MIN_INT (-(INT64_C(1) << 62))
#define UW_MAX_INT ((INT64_C(1) << 62) - 1)

/* Accessors. The value must be of the kind that the accessor speaks of.
 * Every text that they give ends with a NUL; a string may hold others too. */
int64_t uw_int_of(uw_value v);
bool uw_bool_of(uw_value v);
uint32_t uw_char_of(uw_value v);
double uw_float_of(uw_value v);
const char *uw_string_bytes(uw_value v);
size_t uw_string_length(uw_value v);
const char *uw_symbol_text(uw_value v);
size_t uw_symbol_length(uw_value v);
const char *uw_tag(uw_value data);
bool uw_has_tag(uw_value any, const char *tag);
size_t uw_size(uw_value v);                  /* fields of data or a record, elements of a tuple, 1 for a cell */
uw_value uw_field(uw_value v, size_t index); /* one of those */
const char *uw_label(uw_value record, size_t index);
const char *uw_function_name(uw_value function);
size_t uw_function_arity(uw_value function);

/* FunctionEquality.Same and FunctionEquality.Equal. */
typedef enum { UW_NEVER_EQUAL, UW_BY_IDENTITY, UW_BY_NAME, UW_IDENTICAL } uw_function_equality;
bool uw_same(uw_value a, uw_value b, uw_function_equality functions);
bool uw_equal(uw_value a, uw_value b, uw_function_equality functions);

/* Constructors. They copy what they are given. */
uw_value uw_int(int64_t n); /* wraps to 63 bits */
uw_value uw_bool(bool b);
uw_value uw_char(uint32_t scalar);
uw_value uw_float(double x);
uw_value uw_string(const char *bytes, size_t length);
uw_value uw_cstring(const char *text);
uw_value uw_symbol(const char *bytes, size_t length);
uw_value uw_void(void);
uw_value uw_eof(void);
uw_value uw_nil(void);
uw_value uw_data(const char *tag, size_t count, const uw_value *fields);
uw_value uw_record(size_t count, const char *const *labels, const uw_value *fields);

/* semantics.Power. */
double uw_power(double x, double y);

/* Scratch memory is zeroed, counts towards the memory limit, and is freed when
 * the routine ends, however it ends. Texts, stacks and maps live in it, and
 * each starts as {0}. */
void *uw_scratch(size_t bytes);

/* A text is a growing buffer of bytes. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} uw_text;
void uw_text_add(uw_text *text, const char *bytes, size_t length);
void uw_text_puts(uw_text *text, const char *string);
void uw_text_byte(uw_text *text, char byte);
void uw_text_int(uw_text *text, int64_t n);         /* in decimal */
void uw_text_rune(uw_text *text, uint32_t scalar); /* as UTF-8 */
void uw_text_printf(uw_text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
uw_value uw_text_finish(uw_text *text); /* the text as a string */

/* A stack of words: values, numbers, or pointers cast to uw_value. */
typedef struct {
    uw_value *items;
    size_t length, capacity;
} uw_stack;
void uw_push(uw_stack *stack, uw_value item);
uw_value uw_pop(uw_stack *stack);

/* A map from words to numbers, for the cells or tuples already met. uw_map_at
 * gives the place of a key's number, which is 0 at first. The place is good
 * until the next call. */
typedef struct {
    struct uw_map_entry *entries;
    size_t length, capacity;
} uw_map;
int64_t *uw_map_at(uw_map *map, uw_value key);

/* The world, as in semantics.World. */
int uw_peek(void);     /* the next byte of input, or -1 at its end */
void uw_consume(void); /* consumes the byte that uw_peek gave */
void uw_write(const char *bytes, size_t length);
void uw_warn(const char *bytes, size_t length);

/* The words after an executable's name on its command line, ended by NULL.
 * It gives NULL where unwind itself runs the code. */
const char *const *uw_arguments(void);

/* The failures. Each ends the routine, at the place of its primitive. */
_Noreturn void uw_raise(uw_value exception);
_Noreturn void uw_stuck(const char *reason);
_Noreturn void uw_limit(const char *reason);
_Noreturn void uw_out_of_memory(void);

#endif
