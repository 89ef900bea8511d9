/* The operations on strings.
 *
 * A long concatenation is a rope: it only points at its two pieces. So adding to a string again and
 * again takes time in proportion to what is added. When its bytes are first wanted, a rope is copied
 * into one flat string, which becomes its first piece, and it has no second from then on. */
#include "internal.h"

#define SHORTEST_ROPE (program->collect_always ? 8 : 128) /* under stress, short texts meet ropes too */
#define KNOWN_ASCII ((uw_value)1 << 8)

/* CHARACTERS is nil until they are counted. Then it is twice their number, plus 1 if the first is a stray continuation byte. */
enum { FIRST_PIECE = 2, SECOND_PIECE, CHARACTERS };

static bool ropes_made;

static bool is_rope(uw_value s) { return words_of(s)[0] & ROPE; }
static bool is_flattened(uw_value rope) { return !is_object(words_of(rope)[SECOND_PIECE]); }

const char *flatten(uw_value rope) {
    uw_value *object = words_of(rope);
    if (is_flattened(rope)) return bytes_in(object[FIRST_PIECE]);
    REACH("runtime: rope flattened");
    uw_value *flat = blank_string(uw_string_length(rope));
    char *end = (char *)(flat + 2) + uw_string_length(rope);
    uw_stack waiting = {0};
    for (uw_push(&waiting, rope); waiting.length > 0;) {
        uw_value s = uw_pop(&waiting);
        for (; is_rope(s); s = words_of(s)[is_flattened(s) ? FIRST_PIECE : SECOND_PIECE])
            if (!is_flattened(s)) uw_push(&waiting, words_of(s)[FIRST_PIECE]);
        end -= uw_string_length(s);
        memcpy(end, bytes_in(s), uw_string_length(s));
    }
    object[FIRST_PIECE] = (uw_value)flat, object[SECOND_PIECE] = uw_nil();
    if (within(&old, rope)) {
        REACH("runtime: old rope flattened");
        object[0] |= WATCHED, *uw_watched++ = rope;
    }
    return bytes_in((uw_value)flat);
}

/* Gives a flat string with the text of s. */
static uw_value whole_string(uw_value s) { return is_rope(s) ? (flatten(s), words_of(s)[FIRST_PIECE]) : s; }

/* The pieces are flat. */
static uw_value copied_together(const uw_value *pieces, size_t count, size_t length) {
    if (count == 1) return pieces[0];
    uw_value *joined = blank_string(length), ascii = KNOWN_ASCII;
    char *next = (char *)(joined + 2);
    for (size_t i = 0; i < count; i++) {
        next = mempcpy(next, bytes_in(pieces[i]), uw_string_length(pieces[i]));
        ascii &= words_of(pieces[i])[0];
    }
    joined[0] |= ascii;
    return (uw_value)joined;
}

/* first is 0 if there is nothing before second. */
static uw_value tied(uw_value first, uw_value second) {
    if (!first || uw_string_length(first) == 0) return second;
    if (uw_string_length(second) == 0) return first;
    REACH("runtime: rope made");
    size_t length = uw_string_length(first) + uw_string_length(second);
    check_memory(length); /* as if it were flat */
    uw_value *rope = allocate(UW_STRING, 0, CHARACTERS);
    rope[0] |= ROPE, rope[1] = length, rope[FIRST_PIECE] = first, rope[SECOND_PIECE] = second, rope[CHARACTERS] = uw_nil();
    ropes_made = true;
    return (uw_value)rope;
}

/* Copies each run of short operands into one string, and ties the rest. No rope is short. */
UW_ROUTINE(uw_op_concatenate) {
    const size_t shortest_rope = SHORTEST_ROPE;
    uw_value whole = 0;
    for (size_t first = 0, end; first < count; first = end) {
        size_t length = 0;
        for (end = first; end < count && uw_string_length(args[end]) < shortest_rope; end++) length += uw_string_length(args[end]);
        if (end == first) end++;
        whole = tied(whole, copied_together(args + first, end - first, length));
    }
    return whole;
}

static bool is_ascii(uw_value flat) {
    uw_value *object = words_of(flat), all = 0;
    if (object[0] & KNOWN_ASCII) return true;
    for (size_t i = 2; i <= header_words(object[0]); i++)
        if ((all |= object[i]) & 0x8080808080808080u) return false;
    object[0] |= KNOWN_ASCII;
    return true;
}

/* The cursor is at a character of the latest string that was not ASCII, so that a walk along one is linear.
 * A few earlier ones are kept too, the latest first, for walks along several strings in step. */
enum { EARLIER_CURSORS = 3 };
static struct cursor {
    uw_value string;
    size_t characters, position, offset;
} cursor, earlier[EARLIER_CURSORS];

void forget_cursor(void) {
    cursor.string = 0;
    memset(earlier, 0, sizeof earlier);
}

static bool has_earlier_cursor(uw_value s) {
    for (size_t i = 0; i < EARLIER_CURSORS; i++)
        if (earlier[i].string == s) return true;
    return false;
}

/* Puts the cursor among the earlier ones. It takes the place of the one on s if there is one, and otherwise of the oldest. */
static void change_cursor(uw_value s) {
    for (size_t i = 0; i < EARLIER_CURSORS && cursor.string != s; i++) {
        struct cursor next = earlier[i];
        earlier[i] = cursor, cursor = next;
    }
}

static bool continues_character(char byte) { return (byte & 0xc0) == 0x80; }

/* Gives the number of characters in a flat string, and puts the cursor on it if it needs one. */
static size_t measure(uw_value s) {
    if (s == cursor.string) return cursor.characters;
    if (words_of(s)[0] & KNOWN_ASCII || (!has_earlier_cursor(s) && is_ascii(s))) return uw_string_length(s);
    change_cursor(s);
    REACH_IF(s == cursor.string, "runtime: earlier cursor used again");
    if (s == cursor.string) return cursor.characters;
    REACH("runtime: characters counted one by one");
    cursor.string = s, cursor.characters = 1, cursor.position = cursor.offset = 0;
    for (size_t i = 1; i < uw_string_length(s); i++) cursor.characters += !continues_character(bytes_in(s)[i]);
    return cursor.characters;
}

/* Gives the offset of a character of the string that was measured last, or of its end. */
static size_t seek(uw_value s, size_t position) {
    if (s != cursor.string) return position;
    const char *bytes = bytes_in(s);
    for (; cursor.position < position; cursor.position++)
        while (continues_character(bytes[++cursor.offset])) continue; /* the NUL ends it */
    for (; cursor.position > position; cursor.position--)
        while (--cursor.offset > 0 && continues_character(bytes[cursor.offset])) continue;
    return cursor.offset;
}

static size_t between(int64_t n, size_t least, size_t most) { return n < (int64_t)least ? least : smaller(n, most); }

static bool is_counted(uw_value rope) { return words_of(rope)[CHARACTERS] != uw_nil(); }

/* Gives what CHARACTERS would be for a rope that has it, or for a string that is flat or has been flattened. */
static size_t tally(uw_value s) {
    if (is_rope(s) && is_counted(s)) return uw_int_of(words_of(s)[CHARACTERS]);
    s = whole_string(s);
    return 2 * measure(s) + continues_character(*bytes_in(s));
}

/* Counts characters without flattening, so that a loop can ask for the length of a string as it grows. */
static size_t count_characters(uw_value whole) {
    if (!is_rope(whole)) return measure(whole);
    size_t total = 0;
    uw_stack waiting = {0};
    for (uw_push(&waiting, whole); waiting.length > 0;) {
        uw_value s = uw_pop(&waiting);
        for (; is_rope(s) && !is_flattened(s) && !is_counted(s); s = words_of(s)[FIRST_PIECE]) uw_push(&waiting, words_of(s)[SECOND_PIECE]);
        if (is_rope(s) && !is_flattened(s)) REACH("runtime: rope's count of characters used again");
        size_t piece = tally(s);
        total += total > 0 && piece % 2 == 1 ? piece - 3 : piece; /* after other text, a continuation byte is no stray */
    }
    words_of(whole)[CHARACTERS] = uw_int(total);
    return total / 2;
}

UW_ROUTINE(uw_op_text_length) { return uw_int(count_characters(args[0])); }

UW_ROUTINE(uw_op_substring) {
    uw_value s = whole_string(args[0]);
    size_t characters = measure(s), from = between(uw_int_of(args[1]), 0, characters);
    size_t start = seek(s, from), end = seek(s, between(uw_int_of(args[2]), from, characters));
    uw_value part = uw_string(bytes_in(s) + start, end - start);
    words_of(part)[0] |= words_of(s)[0] & KNOWN_ASCII;
    return part;
}
