/* Prints the results of D and Fb in native code, as print_value.go and
 * verdict.go do, except that a function has no text here. */
#include "unwind.h"

#include <string.h>

typedef struct {
    const char *cell_before, *cell_after;
    bool exception_values; /* the operand of #Name may need parentheses */
} dialect;

typedef struct {
    const dialect *dialect;
    uw_text text;
    uw_stack pending; /* pairs of a value and what to do with it */
    uw_map cell_numbers;
    int64_t cells;
} printer;

/* What to do with a pending value. FIELDS + i goes on with a record at field i. */
enum { PLAIN, OPERAND, CLOSE_PARENTHESIS, FIELDS };

static void later(printer *p, uw_value v, uint64_t task) {
    uw_push(&p->pending, v);
    uw_push(&p->pending, task);
}

static void print_string(uw_text *text, uw_value v) {
    static const char escaped[] = "\\\"\n\r\t", letters[] = "\\\"nrt";
    const char *bytes = uw_string_bytes(v);
    uw_text_byte(text, '"');
    for (size_t i = 0; i < uw_string_length(v); i++) {
        unsigned char b = (unsigned char)bytes[i];
        const char *which = memchr(escaped, b, sizeof escaped - 1);
        if (which)
            uw_text_printf(text, "\\%c", letters[which - escaped]);
        else if (b < ' ' || b > '~')
            uw_text_printf(text, "\\%03d", b);
        else
            uw_text_byte(text, (char)b);
    }
    uw_text_byte(text, '"');
}

static void print_cell(printer *p, uw_value v) {
    int64_t *number = uw_map_at(&p->cell_numbers, v);
    if (*number == 0)
        *number = ++p->cells;
    uw_text_printf(&p->text, "%s%lld%s", p->dialect->cell_before, (long long)*number, p->dialect->cell_after);
}

static void print_field(printer *p, uw_value record, size_t index) {
    if (index == uw_size(record)) {
        uw_text_byte(&p->text, '}');
        return;
    }
    uw_text_printf(&p->text, "%s%s = ", index > 0 ? "; " : "", uw_label(record, index));
    later(p, record, FIELDS + index + 1);
    later(p, uw_field(record, index), PLAIN);
}

static void print_value(printer *p, uw_value v, bool operand) {
    uw_kind kind = uw_kind_of(v);
    if (operand && (kind == UW_DATA || kind == UW_FUNCTION || (kind == UW_INT && uw_int_of(v) < 0))) {
        uw_text_byte(&p->text, '(');
        later(p, v, CLOSE_PARENTHESIS);
    }
    switch (kind) {
    case UW_INT:
        uw_text_printf(&p->text, "%lld", (long long)uw_int_of(v));
        break;
    case UW_BOOL:
        uw_text_puts(&p->text, uw_bool_of(v) ? "True" : "False");
        break;
    case UW_STRING:
        print_string(&p->text, v);
        break;
    case UW_CELL:
        print_cell(p, v);
        break;
    case UW_RECORD:
        uw_text_byte(&p->text, '{');
        later(p, v, FIELDS);
        break;
    case UW_DATA:
        uw_text_printf(&p->text, "%s ", uw_tag(v));
        later(p, uw_field(v, 0), p->dialect->exception_values ? OPERAND : PLAIN);
        break;
    default:
        uw_text_puts(&p->text, "<function>");
    }
}

/* Finishes the line that p has begun with v, and with whatever is pending. */
static uw_value finish_line(printer *p, uw_value v, uint64_t task) {
    later(p, v, task);
    while (p->pending.length > 0) {
        task = uw_pop(&p->pending);
        v = uw_pop(&p->pending);
        if (task >= FIELDS)
            print_field(p, v, task - FIELDS);
        else if (task == CLOSE_PARENTHESIS)
            uw_text_byte(&p->text, ')');
        else
            print_value(p, v, task == OPERAND);
    }
    uw_text_byte(&p->text, '\n');
    return uw_text_finish(&p->text);
}

static uw_value line(const dialect *d, const char *start, uw_value v, uint64_t task) {
    printer p = {.dialect = d};
    uw_text_puts(&p.text, start);
    return finish_line(&p, v, task);
}

static uw_value returned_line(const dialect *d, uw_value v, int64_t calls) {
    printer p = {.dialect = d};
    for (; calls > 1; calls--) {
        uw_text_puts(&p.text, "Return (");
        later(&p, v, CLOSE_PARENTHESIS);
    }
    uw_text_puts(&p.text, "Return ");
    return finish_line(&p, v, OPERAND);
}

/* The routines of one style of printing. Dialects that print alike share them. */
#define STYLE(name, cell_before, cell_after, values)                                                    \
    static const dialect name = {cell_before, cell_after, values};                                      \
    UW_ROUTINE(name##_print_value) { return line(&name, "", args[0], PLAIN); }                          \
    UW_ROUTINE(name##_print_raise) { return line(&name, "Raise ", args[0], values ? OPERAND : PLAIN); } \
    UW_ROUTINE(name##_print_return) { return returned_line(&name, args[0], uw_int_of(args[1])); }

STYLE(d_book, "c", "", false)
STYLE(d_book_values, "c", "", true)
STYLE(d_kit, "<Cell #", "/>", false)
STYLE(d_kit_values, "<Cell #", "/>", true)

UW_ROUTINE(d_explain_raise) { return uw_cstring("no `Try` catches the exception raised here"); }
