/* Letlang's standard functions for native code. Each is the twin of a routine in standard.go. */
#include "unwind.h"

#include <stdlib.h>
#include <string.h>

/* Lists. */

static uw_value cons(uw_value first, uw_value rest) { return uw_data("cons", 2, (uw_value[]){first, rest}); }

static bool is_empty(uw_value list) { return uw_kind_of(list) == UW_NIL; }

/* Makes a list of what is on the stack, from its bottom. */
static uw_value list_of(uw_stack *elements) {
    uw_value list = uw_nil();
    while (elements->length > 0) list = cons(uw_pop(elements), list);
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
    uw_stack pieces = {0};
    const char *bytes = uw_string_bytes(args[0]), *separator = uw_string_bytes(args[1]);
    for (size_t at = 0; at + gap <= length;) {
        if (bytes[at] == *separator && memcmp(bytes + at, separator, gap) == 0) {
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
    char *end = NULL;
    double x = length > 0 && strspn(bytes, "0123456789+-.eE") == length ? strtod(bytes, &end) : 0;
    return end == bytes + length ? tagged("@ok", uw_float(x)) : tagged("@error", atom("@not_a_number"));
}
