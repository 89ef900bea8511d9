/* Prints answers in native code, as answer.go and show.go do for the Go engines.
 * answer.go defines GRAPHIC and SPACES, as the first, last and stride of each range of characters. */
#include "unwind.h"

#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const uint32_t graphic[] = {GRAPHIC}, spaces[] = {SPACES};

static bool is_among(uint32_t c, const uint32_t *ranges, size_t count) {
    for (size_t i = 0; i < count; i += 3)
        if (ranges[i] <= c && c <= ranges[i + 1] && (c - ranges[i]) % ranges[i + 2] == 0) return true;
    return false;
}

static bool is_graphic(uint32_t c) { return c < 128 ? c > ' ' && c < 127 : is_among(c, graphic, COUNT(graphic)); }

static const char *const character_names[128] = {
    [0] = "nul",   [8] = "backspace", [9] = "tab",    [10] = "newline", [11] = "vtab",
    [12] = "page", [13] = "return",   [32] = "space", [127] = "rubout",
};

typedef struct {
    bool character_codes;
    uw_text text;
    /* Each visit is two words: a value, and the index of its next part. */
    uw_stack visits;
    /* labels has one more than the number of each shared part, negated once it has been defined. */
    uw_map labels;
    bool is_cyclic;
} writer;

static void add(writer *w, const char *text) { uw_text_puts(&w->text, text); }

static void show_code(writer *w, uint32_t c) { uw_text_printf(&w->text, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c); }

static void show_character(writer *w, uint32_t c) {
    if (c < 128 && character_names[c]) {
        uw_text_printf(&w->text, "#\\%s", character_names[c]);
    } else if (w->character_codes && !is_graphic(c)) {
        add(w, "#");
        show_code(w, c);
    } else {
        add(w, "#\\");
        uw_text_rune(&w->text, c);
    }
}

static void show_string(writer *w, uw_value characters) {
    static const char escaped[] = "\"\\\a\b\t\n\v\f\r\033", letters[] = "\"\\abtnvfre";
    add(w, "\"");
    for (size_t i = 0; i < uw_size(characters); i++) {
        uint32_t c = uw_char_of(uw_field(characters, i));
        const char *escape = c > 0 && c < 128 ? strchr(escaped, (int)c) : NULL;
        if (escape)
            uw_text_printf(&w->text, "\\%c", letters[escape - escaped]);
        else if (is_graphic(c) || is_among(c, spaces, COUNT(spaces)))
            uw_text_rune(&w->text, c);
        else
            show_code(w, c);
    }
    add(w, "\"");
}

static void show_atom(writer *w, uw_value v) {
    switch (uw_kind_of(v)) {
    case UW_INT:
        uw_text_printf(&w->text, "%lld", (long long)uw_int_of(v));
        break;
    case UW_BOOL:
        add(w, uw_bool_of(v) ? "#t" : "#f");
        break;
    case UW_CHAR:
        show_character(w, uw_char_of(v));
        break;
    case UW_EOF:
        add(w, "#<eof>");
        break;
    case UW_VOID:
        add(w, "#<void>");
        break;
    default:
        if (uw_has_tag(v, "string"))
            show_string(w, uw_field(v, 0));
        else
            add(w, "#<procedure>");
    }
}

/* Gives the cell or the tuple that holds the parts of a pair, a box or a vector, and otherwise 0. */
static uw_value parts_of(uw_value v) {
    if (uw_has_tag(v, "vector")) return uw_field(v, 0);
    return uw_kind_of(v) & (UW_CELL | UW_TUPLE) ? v : 0;
}

static void start_visit(writer *w, uw_value v) { uw_push(&w->visits, v), uw_push(&w->visits, 0); }
static void end_visit(writer *w) { w->visits.length -= 2; }
static uw_value *last_visit(writer *w) { return &w->visits.items[w->visits.length - 2]; }

/* Numbers parts as they are met for the second time. */
static void find_labels(writer *w, uw_value v) {
    enum { UNMET, OPEN, CLOSED };
    uw_map states = {0};
    int64_t labels = 0;
    if (parts_of(v)) start_visit(w, parts_of(v));
    while (w->visits.length > 0) {
        uw_value parts = last_visit(w)[0], index = last_visit(w)[1]++;
        *uw_map_at(&states, parts) = index < uw_size(parts) ? OPEN : CLOSED;
        if (index == uw_size(parts)) {
            end_visit(w);
            continue;
        }
        uw_value inner = parts_of(uw_field(parts, index));
        if (!inner) continue;
        int64_t state = *uw_map_at(&states, inner);
        if (state == UNMET) {
            start_visit(w, inner);
            continue;
        }
        w->is_cyclic |= state == OPEN;
        int64_t *label = uw_map_at(&w->labels, inner);
        if (!*label) *label = ++labels;
    }
}

static int64_t label_of(writer *w, uw_value v) { return w->is_cyclic && parts_of(v) ? *uw_map_at(&w->labels, parts_of(v)) : 0; }

/* Writes the start of a value, and visits it if more is to come. */
static void open_value(writer *w, uw_value v, const char *quote) {
    int64_t label = label_of(w, v);
    uw_kind kind = uw_kind_of(v);
    if (label < 0) {
        uw_text_printf(&w->text, "#%lld#", (long long)-label - 1);
        return;
    }
    if (label > 0) {
        uw_text_printf(&w->text, "#%lld=", (long long)label - 1);
        *uw_map_at(&w->labels, parts_of(v)) = -label;
    }
    if (kind == UW_NIL) {
        add(w, quote), add(w, "()");
    } else if (parts_of(v)) {
        add(w, quote), add(w, kind == UW_TUPLE ? "(" : kind == UW_CELL ? "#&" : "#(");
        start_visit(w, v);
    } else {
        show_atom(w, v);
    }
}

/* Goes on to the next part of the innermost value. */
static void advance(writer *w) {
    uw_value *visit = last_visit(w), parts = parts_of(visit[0]), index = visit[1]++;
    uw_kind kind = uw_kind_of(visit[0]);
    bool is_rest = kind == UW_TUPLE && index == 1;
    if (index == uw_size(parts) || (is_rest && uw_field(parts, 1) == uw_nil())) {
        add(w, ")");
        end_visit(w);
        return;
    }
    uw_value part = uw_field(parts, index);
    if (kind == UW_CELL) end_visit(w);
    if (index > 0) add(w, " ");
    if (is_rest && uw_kind_of(part) == UW_TUPLE && !label_of(w, part)) {
        visit[0] = part, visit[1] = 0;
        return;
    }
    if (is_rest) add(w, ". ");
    open_value(w, part, "");
}

/* Unless limit is 0, it stops once the text is longer than that. */
static void show(writer *w, uw_value v, size_t limit) {
    find_labels(w, v);
    open_value(w, v, "'");
    while (w->visits.length > 0 && (limit == 0 || w->text.length <= limit)) advance(w);
    if (w->visits.length > 0) add(w, "...");
}

static uw_value answer(uw_value v, bool character_codes) {
    if (uw_kind_of(v) == UW_VOID) return uw_cstring("");
    if (uw_has_tag(v, "err") || uw_has_tag(v, "raise")) return uw_cstring("err\n");
    writer w = {.character_codes = character_codes};
    show(&w, v, 0);
    add(&w, "\n");
    return uw_text_finish(&w.text);
}

static uw_value explanation(uw_value v, bool character_codes) {
    const size_t most_bytes = 200;
    writer w = {.character_codes = character_codes};
    uw_value first = uw_field(v, 0);
    if (uw_size(v) == 1) {
        add(&w, "no handler takes the raised value ");
    } else if (uw_kind_of(first) == UW_FUNCTION) {
        size_t arity = uw_function_arity(first);
        uw_text_printf(&w.text, "%s expects %zu argument%s, but got ", uw_function_name(first), arity, arity == 1 ? "" : "s");
    } else {
        add(&w, uw_string_bytes(first));
    }
    show(&w, uw_field(v, uw_size(v) - 1), w.text.length + most_bytes);
    return uw_text_finish(&w.text);
}

UW_ROUTINE(extort_print_answer) { return answer(args[0], false); }
UW_ROUTINE(extort_print_answer_with_codes) { return answer(args[0], true); }
UW_ROUTINE(extort_explain_err) { return explanation(args[0], false); }
UW_ROUTINE(extort_explain_err_with_codes) { return explanation(args[0], true); }
