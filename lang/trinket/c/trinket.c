/* Trinket's routines for native code: the twins of routines.go, show.go, input.go and untagged.go. */
#include "unwind.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* routines.go fills in the rows, from errorKinds. */
static const struct {
    const char *tag, *message;
} error_kinds[] = {
    /* MESSAGES */
};

static void add_atom(uw_text *text, uw_value v) {
    switch (uw_kind_of(v)) {
    case UW_INT:
        uw_text_printf(text, "%lld", (long long)uw_int_of(v));
        break;
    case UW_BOOL:
        uw_text_puts(text, uw_bool_of(v) ? "true" : "false");
        break;
    case UW_FUNCTION:
        uw_text_printf(text, "<closure, arity = %zu>", uw_function_arity(v));
        break;
    case UW_STRING: /* the message of an input error, or the digits of a wide integer */
        uw_text_add(text, uw_string_bytes(v), uw_string_length(v));
        break;
    default:
        uw_text_puts(text, "nil");
    }
}

/* The path holds each open tuple, and above it the index of its next element. */
static void enter(uw_text *text, uw_value v, uw_stack *path, uw_map *on_path) {
    if (uw_kind_of(v) != UW_TUPLE) {
        add_atom(text, v);
    } else if (*uw_map_at(on_path, v)) {
        uw_text_puts(text, "<cyclic tuple>");
    } else {
        *uw_map_at(on_path, v) = 1;
        uw_text_byte(text, '(');
        uw_push(path, v);
        uw_push(path, 0);
    }
}

static void add_value(uw_text *text, uw_value v) {
    uw_stack path = {0};
    uw_map on_path = {0};
    enter(text, v, &path, &on_path);
    while (path.length > 0) {
        uw_value tuple = path.items[path.length - 2];
        size_t next = path.items[path.length - 1]++, size = uw_size(tuple);
        if (next < size) {
            if (next > 0) uw_text_puts(text, ", ");
            enter(text, uw_field(tuple, next), &path, &on_path);
        } else {
            uw_text_puts(text, size == 1 ? ",)" : ")");
            *uw_map_at(&on_path, tuple) = 0;
            path.length -= 2;
        }
    }
}

static uw_text line_of(uw_value v) {
    uw_text text = {0};
    add_value(&text, v);
    uw_text_byte(&text, '\n');
    return text;
}

UW_ROUTINE(trinket_show) {
    uw_text line = line_of(args[0]);
    return uw_text_finish(&line);
}

UW_ROUTINE(trinket_print) {
    uw_text line = line_of(args[0]);
    uw_write(line.bytes, line.length);
    return args[0];
}

UW_ROUTINE(trinket_nonzero) { return uw_bool(args[0] != uw_int(0)); }

UW_ROUTINE(trinket_explain) {
    const char *message = "";
    for (size_t i = 0; i < sizeof error_kinds / sizeof *error_kinds; i++) {
        if (uw_has_tag(args[0], error_kinds[i].tag)) message = error_kinds[i].message;
    }
    uw_text text = {0};
    while (*message) {
        char marker = *message++;
        if (marker != '$' && marker != '#') {
            uw_text_byte(&text, marker);
            continue;
        }
        uw_value field = uw_field(args[0], (size_t)(*message++ - '0'));
        add_value(&text, marker == '#' ? uw_int((int64_t)uw_size(field)) : field);
    }
    return uw_text_finish(&text);
}

enum { LONGEST_WORD = 30 };

static bool is_blank(int byte) { return byte == ' ' || ('\t' <= byte && byte <= '\r'); }

/* Raises an input error whose message is the problem and then the detail. */
static _Noreturn void fail_input(const char *problem, uw_value detail) {
    uw_text text = {0};
    uw_text_puts(&text, problem);
    if (uw_kind_of(detail) != UW_NIL) add_atom(&text, detail);
    uw_value message = uw_text_finish(&text);
    uw_raise(uw_data("InputError", 1, &message));
}

UW_ROUTINE(trinket_input) {
    char word[LONGEST_WORD + 2] = {0};
    size_t length = 0;
    while (is_blank(uw_peek())) uw_consume();
    for (int byte; (byte = uw_peek()) >= 0 && !is_blank(byte); uw_consume()) {
        if (length <= LONGEST_WORD) word[length++] = (char)byte;
    }
    if (length == 0) fail_input("Ran out of input: EOF", uw_nil());
    if (length > LONGEST_WORD) fail_input("Input does not fit into buffer", uw_nil());
    if (length == 4 && memcmp(word, "true", 4) == 0) return uw_bool(true);
    if (length == 5 && memcmp(word, "false", 5) == 0) return uw_bool(false);

    char *end;
    errno = 0;
    long long n = strtoll(word, &end, 10);
    if (end != word + length) fail_input("Unknown input: ", uw_string(word, length));
    if (errno == ERANGE) fail_input("Input failed: Numerical result out of range", uw_nil());
    if (n < UW_MIN_INT || n > UW_MAX_INT) {
        uw_text digits = {0};
        uw_text_printf(&digits, "%lld", n);
        fail_input("Integer input is out of range: ", uw_text_finish(&digits));
    }
    return uw_int(n);
}
