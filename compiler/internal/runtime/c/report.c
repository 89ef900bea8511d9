/* Telling how a run ended: to the user, or to unwind. */
#include "internal.h"

#include <stdio.h>

static void diagnose(const char *message, size_t length) {
    const struct place *place = &unit->places[uw_int_of(outcome.site)];
    flush_output();
    fputs(place->position, stderr);
    fwrite(message, 1, length, stderr);
    fprintf(stderr, "\n%s", place->excerpt);
}

/* Does as semantics.Program.Report, and gives the exit status. */
int print_outcome(void) {
    if (outcome.end == END_STUCK || outcome.end == END_LIMIT) {
        diagnose(outcome.reason, strlen(outcome.reason));
        return outcome.end == END_STUCK ? 1 : 3;
    }
    const struct verdict *verdict = &program->verdicts[outcome.end];
    uw_value text = 0, message = 0;
    if ((verdict->print && !call_verdict(verdict->print, &text)) ||
        (verdict->explain && !call_verdict(verdict->explain, &message))) {
        flush_output();
        fprintf(stderr, "%s\n", outcome.reason ? outcome.reason : "the result cannot be printed");
        return 3;
    }
    if (text) uw_write(uw_string_bytes(text), uw_string_length(text));
    flush_output();
    if (message) {
        size_t length = uw_string_length(message);
        diagnose(uw_string_bytes(message), length - (length > 0 && uw_string_bytes(message)[length - 1] == '\n'));
    }
    return verdict->exit;
}

/* An outcome is sent as words: the end, the site, the Returns, the input
 * consumed, the reason (a length and bytes), the value, and the objects that it
 * reaches. A reference to the nth object is 8n. An object is its header, a
 * count, and then that many bytes (floats and texts) or values (the rest). A
 * tag or a record's labels come before the fields, and a function has only its name. */
struct encoder {
    uw_text text;
    uw_stack objects; /* each with its header, whose place its reference takes meanwhile */
};

static void put_word(struct encoder *e, uw_value word) { uw_text_add(&e->text, (const char *)&word, WORD); }

static void put_bytes(struct encoder *e, const void *bytes, size_t length) {
    put_word(e, length);
    uw_text_add(&e->text, bytes, length);
}

static void put_value(struct encoder *e, uw_value v) {
    if (v && is_object(v)) {
        if (!is_object(words_of(v)[0]) && words_of(v)[0] & ROPE) v = whole_string(v);
        if (!is_object(words_of(v)[0])) {
            uw_push(&e->objects, v);
            uw_push(&e->objects, words_of(v)[0]);
            words_of(v)[0] = e->objects.length / 2 * WORD;
        }
        v = words_of(v)[0];
    }
    put_word(e, v);
}

static void put_parts(struct encoder *e, uw_value v, size_t count) {
    for (size_t i = 0; i < count; i++) put_value(e, uw_field(v, i));
}

static void put_object(struct encoder *e, uw_value v, uw_value header) {
    size_t words = header_words(header);
    put_word(e, make_header(header_kind(header), header_detail(header), words));
    switch (header_kind(header)) {
    case UW_FLOAT:
        put_bytes(e, words_of(v) + 1, WORD);
        break;
    case UW_STRING:
    case UW_SYMBOL:
        put_bytes(e, bytes_in(v), uw_string_length(v));
        break;
    case UW_FUNCTION:
        put_word(e, 1);
        put_value(e, name_of(v));
        break;
    case UW_RECORD:
        put_word(e, 2 * words);
        for (size_t i = 0; i < words; i++) put_value(e, labels_in(header)[i]);
        put_parts(e, v, words);
        break;
    case UW_DATA:
        put_word(e, 1 + words);
        put_value(e, symbol_in(header));
        put_parts(e, v, words);
        break;
    default:
        put_word(e, words);
        put_parts(e, v, words);
    }
}

/* Numbering an object hides its header, which flattening needs. So that comes first. */
static void flatten_reachable(uw_value root) {
    uw_stack waiting = {0};
    uw_map met = {0};
    for (uw_push(&waiting, root); ropes_made && waiting.length > 0;) {
        uw_value v = uw_pop(&waiting);
        if (!v || !is_object(v) || (*uw_map_at(&met, v))++ > 0) continue;
        if (words_of(v)[0] & ROPE) flatten(v);
        else if (uw_kind_of(v) & (UW_DATA | UW_RECORD | UW_CELL | UW_TUPLE))
            for (size_t i = 0; i < uw_size(v); i++) uw_push(&waiting, uw_field(v, i));
    }
}

static UW_ROUTINE(encode_outcome) {
    struct encoder e = {0};
    const char *reason = outcome.reason ? outcome.reason : "";
    put_word(&e, outcome.end);
    put_word(&e, uw_int_of(outcome.site));
    put_word(&e, outcome.returns);
    put_word(&e, consumed);
    put_bytes(&e, reason, strlen(reason));
    flatten_reachable(outcome.value);
    put_value(&e, outcome.value);
    for (size_t i = 0; i < e.objects.length; i += 2) put_object(&e, e.objects.items[i], e.objects.items[i + 1]);
    for (size_t i = 0; i < e.objects.length; i += 2) words_of(e.objects.items[i])[0] = e.objects.items[i + 1];
    send_message('E', e.text.bytes, e.text.length);
    return uw_void();
}

void send_outcome(void) {
    uw_value nothing;
    flush_output();
    lift_memory_limit();
    if (!call_verdict(encode_outcome, &nothing)) {
        fputs("no memory is left to send the outcome\n", stderr);
        exit(EXIT_FAULT);
    }
    reset_input();
}
