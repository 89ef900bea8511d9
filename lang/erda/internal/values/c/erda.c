/* Erda's routines for native code, other than those on numbers, which this follows. Package values
 * has the same ones in Go, and says how values are represented; the two must give the same messages. */

#define GOOD "Good"
#define BAD "Bad"
#define PAIR "pair"
#define OPAQUE "opaque "
#define CONTRACT "exn:fail:contract"

enum { BAD_NAME, BAD_OP, BAD_VALUE, BAD_ARGS, BAD_ARG, BAD_CAUSE };

static bool is(uw_value v, uw_kind kind) { return uw_kind_of(v) == kind; }
static bool is_pair(uw_value v) { return uw_has_tag(v, PAIR); }
static bool is_absent(uw_value v) { return v == uw_bool(false); }
static uw_value car(uw_value pair) { return uw_field(pair, 0); }
static uw_value cdr(uw_value pair) { return uw_field(pair, 1); }
static bool is_list(uw_value v) { return is_pair(v) ? uw_bool_of(uw_field(v, 2)) : is(v, UW_NIL); }
static bool is_opaque(uw_value v) { return is(v, UW_DATA) && strncmp(uw_tag(v), OPAQUE, strlen(OPAQUE)) == 0; }
static bool is_atom(uw_value v) { return !is(v, UW_DATA) || is_number(v) || is_opaque(v); }
static void add_string(uw_text *out, uw_value s) { uw_text_add(out, uw_string_bytes(s), uw_string_length(s)); }

static _Noreturn void throw_contract(const char *who, const char *message, uw_value given) {
    uw_text text = {0};
    uw_text_printf(&text, "%s: %s", who, message);
    uw_raise(uw_data(CONTRACT, 2, (uw_value[]){uw_text_finish(&text), given}));
}

/* Printing. A value may be millions of pairs deep, so the printer keeps its own stack. */

typedef enum { WRITE, DISPLAY, PRINT } style;
typedef enum { TEXT, VALUE, REST } task;
enum { UNKNOWN, PLAIN, FANCY };

typedef struct {
    uw_text out;
    uw_stack tasks, pairs;
    uw_map fancy;
} printer;

/* Tasks run in the opposite order to that in which they are put off. */
static void later(printer *p, task kind, uw_value operand, style how) {
    uw_push(&p->tasks, operand);
    uw_push(&p->tasks, (uw_value)kind << 2 | how);
}

static void later_text(printer *p, const char *text) { later(p, TEXT, (uw_value)(uintptr_t)text, WRITE); }

static bool starts_with_break(const char *text) {
    static const char *const wide_spaces[] = {
        "\xc2\x85", "\u00a0", "\u1680", "\u2000", "\u2001", "\u2002", "\u2003", "\u2004", "\u2005", "\u2006",
        "\u2007",   "\u2008", "\u2009", "\u200a", "\u2028", "\u2029", "\u202f", "\u205f", "\u3000",
    };
    for (size_t i = 0; (*text & 0x80) && i < sizeof wide_spaces / sizeof *wide_spaces; i++)
        if (strncmp(text, wide_spaces[i], strlen(wide_spaces[i])) == 0) return true;
    return among(*text, "()[]{}\"'`,;\\ \t\n\v\f\r");
}

static bool needs_bars(const char *name, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (starts_with_break(name + i)) return true;
    return length == 0 || (length == 1 && *name == '.') || (name[0] == '#' && name[1] != '%') || is_numeral(name, length);
}

static void write_string(uw_text *out, uw_value s) {
    static const char escaped[] = "\a\b\t\n\v\f\r\x1b\"\\", letters[] = "abtnvfre\"\\";
    const char *bytes = uw_string_bytes(s);
    uw_text_byte(out, '"');
    for (size_t i = 0, length = uw_string_length(s); i < length; i++) {
        char byte = bytes[i];
        if (among(byte, escaped)) {
            uw_text_byte(out, '\\');
            byte = letters[strchr(escaped, byte) - escaped];
        }
        uw_text_byte(out, byte);
    }
    uw_text_byte(out, '"');
}

static void show_atom(uw_text *out, uw_value v, style how) {
    if (is(v, UW_INT)) {
        uw_text_int(out, uw_int_of(v));
    } else if (is_number(v)) {
        write_real(out, to_real(v));
    } else if (is_opaque(v)) {
        uw_text_printf(out, "#<%s>", strchr(uw_tag(v), ':') + 1);
    } else if (is(v, UW_BOOL)) {
        uw_text_puts(out, uw_bool_of(v) ? "#t" : "#f");
    } else if (is(v, UW_STRING)) {
        (how == DISPLAY ? add_string : write_string)(out, v);
    } else if (is(v, UW_SYMBOL)) {
        const char *bar = how != DISPLAY && needs_bars(uw_symbol_text(v), uw_symbol_length(v)) ? "|" : "";
        uw_text_puts(out, bar);
        uw_text_add(out, uw_symbol_text(v), uw_symbol_length(v));
        uw_text_puts(out, bar);
    } else {
        uw_text_puts(out, is(v, UW_NIL) ? "()" : is(v, UW_EOF) ? "#<eof>" : "#<void>");
    }
}

/* Whether pairs alone lead from a pair to a Good or an instance, which no quotation can hold. */
static bool is_fancy(printer *p, uw_value root) {
    uw_push(&p->pairs, root);
    while (p->pairs.length > 0) {
        size_t height = p->pairs.length;
        uw_value top = p->pairs.items[height - 1];
        int64_t state = PLAIN;
        for (size_t i = 0; i < 2; i++) {
            uw_value part = uw_field(top, i);
            if (is_atom(part) || uw_has_tag(part, BAD)) continue;
            int64_t known = is_pair(part) ? *uw_map_at(&p->fancy, part) : FANCY;
            if (known == UNKNOWN) uw_push(&p->pairs, part);
            if (known == FANCY) state = FANCY;
        }
        if (p->pairs.length == height) *uw_map_at(&p->fancy, uw_pop(&p->pairs)) = state;
    }
    return *uw_map_at(&p->fancy, root) == FANCY;
}

static uw_value peel(uw_value v) { return uw_has_tag(v, GOOD) ? uw_field(v, 0) : v; }

static void later_link(printer *p, const char *arrow, uw_value bad) {
    if (is_absent(bad)) return;
    later(p, VALUE, bad, WRITE);
    later_text(p, arrow);
}

static void show_bad(printer *p, uw_value bad) {
    uw_value op = uw_field(bad, BAD_OP), value = uw_field(bad, BAD_VALUE), args = uw_field(bad, BAD_ARGS);
    uw_text_puts(&p->out, "(Bad ");
    later_link(p, "⇐", uw_field(bad, BAD_CAUSE));
    later_link(p, "←", uw_field(bad, BAD_ARG));
    later_text(p, ")");
    for (size_t i = is_absent(args) ? 0 : uw_size(args); i-- > 0;) {
        later(p, VALUE, uw_field(args, i), WRITE);
        later_text(p, " ");
    }
    if (!is_absent(op)) {
        later(p, VALUE, op, DISPLAY);
        later_text(p, " ");
    }
    if (!is_absent(value)) {
        later_text(p, "»");
        later(p, VALUE, is_absent(op) ? uw_field(value, 0) : peel(uw_field(value, 0)), WRITE);
        later_text(p, "«");
    }
    later(p, VALUE, uw_field(bad, BAD_NAME), DISPLAY);
}

static void show_structure(printer *p, uw_value v, style how) {
    const char *colon = strchr(uw_tag(v), ':');
    uw_text_puts(&p->out, how == PRINT ? "(" : "#(struct:");
    uw_text_puts(&p->out, colon ? colon + 1 : uw_tag(v));
    later_text(p, ")");
    for (size_t i = uw_size(v); i-- > 0;) {
        later(p, VALUE, uw_field(v, i), how);
        later_text(p, " ");
    }
}

static void show_pair(printer *p, const char *before, uw_value pair, style how) {
    uw_text_puts(&p->out, before);
    later(p, REST, cdr(pair), how);
    later(p, VALUE, car(pair), how);
}

static const char *list_opening(uw_value pair, style how) {
    if (how != PRINT) return "(";
    if (is_list(pair)) return "(list ";
    return is_pair(cdr(pair)) ? "(list* " : "(cons ";
}

static void show_value(printer *p, uw_value v, style how) {
    if (how == PRINT && (is(v, UW_SYMBOL) || is(v, UW_NIL) || (is_pair(v) && !is_fancy(p, v)))) {
        uw_text_byte(&p->out, '\'');
        how = WRITE;
    }
    if (is_atom(v)) show_atom(&p->out, v, how);
    else if (is_pair(v)) show_pair(p, list_opening(v, how), v, how);
    else if (uw_has_tag(v, BAD)) show_bad(p, v);
    else show_structure(p, v, how);
}

static void show_rest(printer *p, uw_value v, style how) {
    if (is_pair(v)) {
        show_pair(p, " ", v, how);
        return;
    }
    later_text(p, ")");
    if (!is(v, UW_NIL)) {
        uw_text_puts(&p->out, how == PRINT ? " " : " . ");
        later(p, VALUE, v, how);
    }
}

static void show(printer *p, uw_value v, style how) {
    if (uw_kind_of(v) & (UW_INT | UW_STRING)) {
        show_atom(&p->out, v, how);
        return;
    }
    later(p, VALUE, v, how);
    while (p->tasks.length > 0) {
        uw_value header = uw_pop(&p->tasks), operand = uw_pop(&p->tasks);
        if (header >> 2 == TEXT) uw_text_puts(&p->out, (const char *)(uintptr_t)operand);
        else (header >> 2 == VALUE ? show_value : show_rest)(p, operand, (style)(header & 3));
    }
}

UW_ROUTINE(erda_show) {
    printer p = {0};
    show(&p, args[0], (style)uw_int_of(args[1]));
    add_string(&p.out, args[2]);
    return uw_text_finish(&p.out);
}

/* Formats and messages. */

static void show_after_space(printer *p, uw_value v) {
    uw_text_byte(&p->out, ' ');
    show(p, v, PRINT);
}

UW_ROUTINE(erda_explain) {
    printer p = {0};
    add_string(&p.out, uw_field(args[0], 0));
    for (size_t i = 1; i < uw_size(args[0]); i++) show_after_space(&p, uw_field(args[0], i));
    return uw_text_finish(&p.out);
}

static void format(printer *p, const char *who, uw_value pattern, const uw_value *values, size_t count) {
    const char *bytes = uw_string_bytes(pattern);
    size_t used = 0;
    for (size_t i = 0, length = uw_string_length(pattern); i < length; i++) {
        if (bytes[i] != '~') {
            uw_text_byte(&p->out, bytes[i]);
            continue;
        }
        char directive = bytes[++i];
        if (among(directive, "~nN%")) uw_text_byte(&p->out, directive == '~' ? '~' : '\n');
        else if (!among(directive, "sSaAvV")) throw_contract(who, "unknown directive in the pattern", pattern);
        else if (used == count) throw_contract(who, "too few values for the pattern", pattern);
        else show(p, values[used++], among(directive, "sS") ? WRITE : among(directive, "aA") ? DISPLAY : PRINT);
    }
    if (used < count) throw_contract(who, "too many values for the pattern", pattern);
}

UW_ROUTINE(erda_format) {
    printer p = {0};
    format(&p, uw_string_bytes(args[0]), args[1], args + 2, count - 2);
    return uw_text_finish(&p.out);
}

UW_ROUTINE(erda_throw) {
    printer p = {0};
    if (count == 2 && is(args[1], UW_SYMBOL)) uw_text_puts(&p.out, "error: ");
    show(&p, args[1], DISPLAY);
    if (is(args[1], UW_STRING)) {
        for (size_t i = 2; i < count; i++) show_after_space(&p, args[i]);
    } else if (count > 2) {
        if (!is(args[2], UW_STRING)) throw_contract("error", "expected a string, given", args[2]);
        uw_text_puts(&p.out, ": ");
        format(&p, "error", args[2], args + 3, count - 3);
    }
    uw_raise(uw_data(uw_string_bytes(args[0]), 1, (uw_value[]){uw_text_finish(&p.out)}));
}

/* Strings. */

UW_ROUTINE(erda_read_line) {
    if (uw_peek() < 0) return uw_eof();
    uw_text line = {0};
    for (int byte; (byte = uw_peek()) >= 0;) {
        uw_consume();
        if (byte == '\n') break;
        uw_text_byte(&line, (char)byte);
    }
    return uw_text_finish(&line);
}

UW_ROUTINE(erda_string_less) {
    size_t left = uw_string_length(args[0]), right = uw_string_length(args[1]);
    int order = memcmp(uw_string_bytes(args[0]), uw_string_bytes(args[1]), left < right ? left : right);
    return uw_bool(order < 0 || (order == 0 && left < right));
}

UW_ROUTINE(erda_string_to_symbol) { return uw_symbol(uw_string_bytes(args[0]), uw_string_length(args[0])); }
