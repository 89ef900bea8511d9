/* Letlang's routines for native code. Each is the twin of a Go routine in the
 * folder above, where the layout of values is described. */
#include "unwind.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uw_value atom(const char *text) { return uw_symbol(text, strlen(text)); }

static uw_value pair(uw_value a, uw_value b) { return uw_data("tuple2", 2, (uw_value[]){a, b}); }

static uw_value type_error(const char *kind, uw_value a, uw_value b) {
    return pair(atom("@type_error"), uw_data("tuple3", 3, (uw_value[]){atom(kind), a, b}));
}

static bool tag_starts(uw_value v, const char *prefix) {
    return uw_kind_of(v) == UW_DATA && strncmp(uw_tag(v), prefix, strlen(prefix)) == 0;
}

/* Showing values. */

static bool reads_back(unsigned long long digits, int exponent, double x) {
    char text[48];
    snprintf(text, sizeof text, "%llue%d", digits, exponent);
    return strtod(text, NULL) == x;
}

/* Finds digits such that digits * 10^exponent reads back as x. They are the fewest, but for zeros at their end.
 * No two numerals of DBL_DIG digits read as the same normal number, so there is no need to try fewer. */
static unsigned long long enough_digits(double x, int *exponent) {
    for (int precision = isnormal(x) ? DBL_DIG - 1 : 0;; precision++) {
        char text[48], *c = text;
        snprintf(text, sizeof text, "%.*e", precision, x);
        unsigned long long digits = 0;
        for (; *c != 'e'; c++)
            if (*c != '.') digits = digits * 10 + (unsigned)(*c - '0');
        *exponent = atoi(c + 1) - precision;
        if (reads_back(digits, *exponent, x)) return digits;
        /* A power of two has more room above it than below. */
        if (reads_back(digits + 1, *exponent, x)) return digits + 1;
    }
}

static void show_number(uw_text *out, double x) {
    if (signbit(x) && !isnan(x)) uw_text_byte(out, '-');
    x = fabs(x);
    if (!isfinite(x)) {
        uw_text_puts(out, isnan(x) ? "NaN" : "inf");
    } else if (x < 1e15 && x == floor(x)) {
        uw_text_int(out, (int64_t)x);
    } else {
        char digits[24];
        int exponent;
        int length = snprintf(digits, sizeof digits, "%llu", enough_digits(x, &exponent));
        for (; digits[length - 1] == '0'; length--) exponent++;
        int point = length + exponent;
        if (point <= 0) uw_text_puts(out, "0.");
        for (int i = point; i < 0; i++) uw_text_byte(out, '0');
        for (int i = 0; i < length || i < point; i++) {
            if (i == point && i > 0) uw_text_byte(out, '.');
            uw_text_byte(out, i < length ? digits[i] : '0');
        }
    }
}

static void show_string(uw_text *out, const char *bytes, size_t length) {
    static const char escaped[] = "\"\\\n\r\t", letters[] = "\"\\nrt0";
    uw_text_byte(out, '"');
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)bytes[i];
        const char *escape = strchr(escaped, c); /* finds NUL too, at the end */
        if (escape) uw_text_printf(out, "\\%c", letters[escape - escaped]);
        else if (c < ' ' || c == 0x7f) uw_text_printf(out, "\\u{%x}", c);
        else uw_text_byte(out, (char)c);
    }
    uw_text_byte(out, '"');
}

static void show_scalar(uw_text *out, uw_value v) {
    switch (uw_kind_of(v)) {
    case UW_FLOAT: show_number(out, uw_float_of(v)); break;
    case UW_STRING: show_string(out, uw_string_bytes(v), uw_string_length(v)); break;
    case UW_SYMBOL: uw_text_add(out, uw_symbol_text(v), uw_symbol_length(v)); break;
    case UW_BOOL: uw_text_puts(out, uw_bool_of(v) ? "true" : "false"); break;
    case UW_INT: uw_text_printf(out, "<pid %lld>", (long long)uw_int_of(v)); break;
    case UW_FUNCTION:
        uw_text_printf(out, "<func %.*s>", (int)strcspn(uw_function_name(v), "/"), uw_function_name(v));
        break;
    default: uw_text_puts(out, "[]");
    }
}

static const char *opener(uw_value v) {
    if (uw_kind_of(v) == UW_RECORD) return "{";
    if (tag_starts(v, "tuple")) return "(";
    return uw_has_tag(v, "cons") ? "[" : uw_has_tag(v, "final") ? "final[" : "recurse[";
}

static const char *closer(uw_value v) {
    if (uw_kind_of(v) == UW_RECORD) return "}";
    return uw_has_tag(v, "tuple1") ? ",)" : tag_starts(v, "tuple") ? ")" : "]";
}

/* The stack holds each open structure, and the index of its next part. */
static void show(uw_text *out, uw_value v) {
    uw_stack open = {0};
    for (;;) {
        if (uw_kind_of(v) & (UW_DATA | UW_RECORD)) {
            uw_text_puts(out, opener(v));
            uw_push(&open, v);
            uw_push(&open, 0);
        } else {
            show_scalar(out, v);
        }
        uw_value parent;
        size_t index;
        for (;;) {
            if (open.length == 0) return;
            index = uw_pop(&open);
            parent = uw_pop(&open);
            if (index < (uw_has_tag(parent, "cons") ? 1 : uw_size(parent))) {
                if (index > 0) uw_text_puts(out, ", ");
                break;
            }
            if (uw_has_tag(parent, "cons") && uw_kind_of(uw_field(parent, 1)) != UW_NIL) {
                uw_text_puts(out, ", ");
                parent = uw_field(parent, 1);
                index = 0;
                break;
            }
            uw_text_puts(out, closer(parent));
        }
        if (uw_kind_of(parent) == UW_RECORD) uw_text_printf(out, "%s: ", uw_label(parent, index));
        uw_push(&open, parent);
        uw_push(&open, index + 1);
        v = uw_field(parent, index);
    }
}

static uw_value shown(uw_value v) {
    uw_text out = {0};
    show(&out, v);
    return uw_text_finish(&out);
}

UW_ROUTINE(letlang_text) { return shown(args[0]); }

/* Comparing. */

static uw_value order_bytes(const char *a, size_t a_length, const char *b, size_t b_length) {
    int order = memcmp(a, b, a_length < b_length ? a_length : b_length);
    return uw_float(order ? (order > 0) - (order < 0) : (a_length > b_length) - (a_length < b_length));
}

UW_ROUTINE(letlang_order) {
    uw_value a = args[0], b = args[1];
    switch (uw_kind_of(a)) {
    case UW_BOOL: return uw_float(uw_bool_of(a) - uw_bool_of(b));
    case UW_STRING: return order_bytes(uw_string_bytes(a), uw_string_length(a), uw_string_bytes(b), uw_string_length(b));
    default: return order_bytes(uw_symbol_text(a), uw_symbol_length(a), uw_symbol_text(b), uw_symbol_length(b));
    }
}

UW_ROUTINE(letlang_has_arity) {
    return uw_bool(uw_kind_of(args[0]) == UW_FUNCTION && (int64_t)uw_function_arity(args[0]) == uw_int_of(args[1]));
}

/* Input. */

UW_ROUTINE(letlang_read_line) {
    if (uw_peek() < 0) return pair(atom("@error"), atom("@eof"));
    uw_text line = {0};
    for (int c; (c = uw_peek()) >= 0;) {
        uw_consume();
        if (c == '\n') {
            if (line.length > 0 && line.bytes[line.length - 1] == '\r') line.length--;
            break;
        }
        uw_text_byte(&line, (char)c);
    }
    return pair(atom("@ok"), uw_text_finish(&line));
}

/* Exceptions. */

static uw_value arity_error(size_t wanted, size_t given) {
    return type_error("@arity", shown(uw_float((double)wanted)), shown(uw_float((double)given)));
}

/* The fields of a fault, and of a placed exception. */
enum { FAULT_SORT = 1, FAULT_DETAILS = 2, PLACED_VALUE = 1 };

static uw_value unplaced(uw_value raised) {
    return uw_has_tag(raised, "placed") ? uw_field(raised, PLACED_VALUE) : raised;
}

static bool is_fault(uw_value raised, const char *sort) {
    return uw_has_tag(raised, "fault") && strcmp(uw_symbol_text(uw_field(raised, FAULT_SORT)), sort) == 0;
}

static uw_value exception(uw_value raised) {
    if (!uw_has_tag(raised, "fault")) return raised;
    uw_value first = uw_field(raised, FAULT_DETAILS), last = uw_field(raised, uw_size(raised) - 1);
    if (is_fault(raised, "unexpected")) return type_error("@unexpected", first, shown(last));
    if (is_fault(raised, "unexpected pair"))
        return type_error("@unexpected", first, shown(pair(uw_field(raised, FAULT_DETAILS + 1), last)));
    if (is_fault(raised, "mismatch")) return pair(atom("@match_error"), shown(first));
    if (is_fault(raised, "arity")) return arity_error(uw_function_arity(first), (size_t)uw_int_of(last));
    if (tag_starts(first, "recurse")) return arity_error((size_t)uw_int_of(last), uw_size(first));
    return pair(atom("@type_error"), pair(atom("@tailrec"), first));
}

UW_ROUTINE(letlang_exception) { return exception(args[0]); }

UW_ROUTINE(letlang_crash) {
    uw_text out = {0};
    uw_value raised = unplaced(args[0]);
    if (is_fault(raised, "unknown effect")) {
        uw_text_printf(&out, "unknown effect: %s(", uw_string_bytes(uw_field(raised, FAULT_DETAILS)));
        for (size_t i = FAULT_DETAILS + 1; i < uw_size(raised); i++) {
            if (i > FAULT_DETAILS + 1) uw_text_puts(&out, ", ");
            show(&out, uw_field(raised, i));
        }
        uw_text_byte(&out, ')');
    } else {
        uw_text_puts(&out, "uncaught exception: ");
        show(&out, exception(raised));
    }
    return uw_text_finish(&out);
}
