/* Letlang's standard functions for native code. Each is the twin of a routine in standard.go. */
#include "unwind.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Numbers. */

UW_ROUTINE(letlang_std_sqrt) { return uw_float(sqrt(uw_float_of(args[0]))); }
UW_ROUTINE(letlang_std_floor) { return uw_float(floor(uw_float_of(args[0]))); }
UW_ROUTINE(letlang_std_ceil) { return uw_float(ceil(uw_float_of(args[0]))); }
UW_ROUTINE(letlang_std_abs) { return uw_float(fabs(uw_float_of(args[0]))); }

/* Unlike fmin and fmax, these keep a NaN, and put -0 below 0. */
UW_ROUTINE(letlang_std_min) {
    double x = uw_float_of(args[0]), y = uw_float_of(args[1]);
    return isnan(x) || x < y || (x == y && signbit(x)) ? args[0] : args[1];
}

UW_ROUTINE(letlang_std_max) {
    double x = uw_float_of(args[0]), y = uw_float_of(args[1]);
    return isnan(x) || x > y || (x == y && !signbit(x)) ? args[0] : args[1];
}

/* Lists. */

static uw_value cons(uw_value first, uw_value rest) { return uw_data("cons", 2, (uw_value[]){first, rest}); }

static bool is_empty(uw_value list) { return uw_kind_of(list) == UW_NIL; }

/* Makes a list of what is on the stack, from its bottom. */
static uw_value list_of(uw_stack *elements) {
    uw_value list = uw_nil();
    while (elements->length > 0) list = cons(uw_pop(elements), list);
    return list;
}

UW_ROUTINE(letlang_std_range) {
    const double beyond_any_memory = 0x1p48;
    double from = uw_float_of(args[0]), length = uw_float_of(args[1]) - from;
    if (length >= beyond_any_memory) uw_out_of_memory();
    uw_value list = uw_nil();
    for (double i = length - 1; i >= 0; i--) list = cons(uw_float(from + i), list);
    return list;
}

UW_ROUTINE(letlang_std_arguments) {
    const char *const *word = uw_arguments();
    if (!word) return args[0];
    uw_stack words = {0};
    while (*word) uw_push(&words, uw_cstring(*word++));
    return list_of(&words);
}

/* Strings. */

static uw_value part(uw_value s, size_t start, size_t end) { return uw_string(uw_string_bytes(s) + start, end - start); }

/* Gives the offset of s that is so many characters after start, or its end. */
static size_t skip(uw_value s, size_t start, double characters) {
    const char *bytes = uw_string_bytes(s);
    size_t length = uw_string_length(s);
    for (; characters > 0 && start < length; characters--) {
        do start++;
        while (start < length && (bytes[start] & 0xc0) == 0x80);
    }
    return start;
}

UW_ROUTINE(letlang_std_string_length) {
    double length = 0;
    for (size_t at = 0; at < uw_string_length(args[0]); at = skip(args[0], at, 1)) length++;
    return uw_float(length);
}

UW_ROUTINE(letlang_std_slice) {
    double from = fmax(uw_float_of(args[1]), 0), to = uw_float_of(args[2]);
    size_t start = skip(args[0], 0, from);
    return part(args[0], start, skip(args[0], start, to - from));
}

UW_ROUTINE(letlang_std_chars) {
    uw_stack characters = {0};
    for (size_t start = 0, end; start < uw_string_length(args[0]); start = end) {
        end = skip(args[0], start, 1);
        uw_push(&characters, part(args[0], start, end));
    }
    return list_of(&characters);
}

/* Gives the length of the character of Unicode's White_Space at the start or the end of some bytes, or 0. */
static size_t space(const char *bytes, size_t length, bool at_end) {
    static const char *const spaces[] = {
        " ",      "\t",     "\n",     "\v",     "\f",     "\r",     "\xc2\x85", "\u00a0", "\u1680",
        "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006",   "\u2007", "\u2008",
        "\u2009", "\u200a", "\u2028", "\u2029", "\u202f", "\u205f", "\u3000",
    };
    for (size_t i = 0; i < sizeof spaces / sizeof *spaces; i++) {
        size_t size = strlen(spaces[i]);
        if (size <= length && memcmp(at_end ? bytes + length - size : bytes, spaces[i], size) == 0) return size;
    }
    return 0;
}

UW_ROUTINE(letlang_std_trim) {
    const char *bytes = uw_string_bytes(args[0]);
    size_t start = 0, end = uw_string_length(args[0]), size;
    while ((size = space(bytes + start, end - start, false))) start += size;
    while ((size = space(bytes + start, end - start, true))) end -= size;
    return part(args[0], start, end);
}

UW_ROUTINE(letlang_std_split) {
    size_t length = uw_string_length(args[0]), gap = uw_string_length(args[1]), start = 0;
    if (gap == 0) return letlang_std_chars(args, 1);
    uw_stack pieces = {0};
    for (size_t at = 0; at + gap <= length;) {
        if (memcmp(uw_string_bytes(args[0]) + at, uw_string_bytes(args[1]), gap) == 0) {
            uw_push(&pieces, part(args[0], start, at));
            start = at += gap;
        } else {
            at++;
        }
    }
    uw_push(&pieces, part(args[0], start, length));
    return list_of(&pieces);
}

UW_ROUTINE(letlang_std_join) {
    uw_text text = {0};
    for (uw_value list = args[0]; !is_empty(list); list = uw_field(list, 1)) {
        if (list != args[0]) uw_text_add(&text, uw_string_bytes(args[1]), uw_string_length(args[1]));
        uw_text_add(&text, uw_string_bytes(uw_field(list, 0)), uw_string_length(uw_field(list, 0)));
    }
    return uw_text_finish(&text);
}

static uw_value atom(const char *text) { return uw_symbol(text, strlen(text)); }

static uw_value tagged(const char *tag, uw_value v) { return uw_data("tuple2", 2, (uw_value[]){atom(tag), v}); }

UW_ROUTINE(letlang_std_to_number) {
    const char *bytes = uw_string_bytes(args[0]);
    size_t length = uw_string_length(args[0]);
    char *end;
    double x = strtod(bytes, &end);
    bool decimal = length > 0 && strspn(bytes, "0123456789+-.eE") == length && end == bytes + length;
    return decimal ? tagged("@ok", uw_float(x)) : tagged("@error", atom("@not_a_number"));
}
