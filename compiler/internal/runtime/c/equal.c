/* Comparing values. */
#include "internal.h"

#include <math.h>

bool uw_same(uw_value a, uw_value b, uw_function_equality functions) {
    if (uw_kind_of(a) != uw_kind_of(b)) return false;
    switch (uw_kind_of(a)) {
    case UW_DATA:
    case UW_RECORD:
        return false;
    case UW_FLOAT:
        if (functions != UW_IDENTICAL) return uw_float_of(a) == uw_float_of(b);
        return words_of(a)[1] == words_of(b)[1] || (isnan(uw_float_of(a)) && isnan(uw_float_of(b)));
    case UW_STRING:
        return uw_string_length(a) == uw_string_length(b) &&
               memcmp(uw_string_bytes(a), uw_string_bytes(b), uw_string_length(a)) == 0;
    case UW_FUNCTION:
        return functions == UW_BY_NAME ? name_of(a) == name_of(b) : functions != UW_NEVER_EQUAL && a == b;
    default:
        return a == b;
    }
}

struct pairs_met {
    uw_map numbers, pairs;
};

static uw_value number_of(struct pairs_met *met, uw_value object) {
    int64_t *number = uw_map_at(&met->numbers, object);
    if (*number == 0) *number = met->numbers.length;
    return *number;
}

static bool met_before(struct pairs_met *met, uw_value a, uw_value b) {
    uw_value first = number_of(met, a), second = number_of(met, b);
    return (*uw_map_at(&met->pairs, first << 32 | second))++ > 0;
}

/* Pushes the matching parts of two structures of one kind, if they have the same shape. */
static bool match_parts(uw_stack *waiting, uw_value a, uw_value b) {
    uw_kind kind = uw_kind_of(a);
    size_t size = uw_size(a);
    if (size != uw_size(b) || (kind == UW_DATA && header_detail(words_of(a)[0]) != header_detail(words_of(b)[0]))) return false;
    bool reordered = kind == UW_RECORD && labels_of(a) != labels_of(b);
    for (size_t i = size; i-- > 0;) {
        size_t at = reordered ? find_label(b, labels_of(a)[i]) : i;
        if (at == size) return false;
        uw_push(waiting, uw_field(a, i));
        uw_push(waiting, uw_field(b, at));
    }
    return true;
}

bool uw_equal(uw_value a, uw_value b, uw_function_equality functions) {
    /* The table ends cycles and spares shared parts, but is slow. Each new pair in it pays
     * for so many visits that do without it, which keeps the work linear in the pairs. */
    const size_t visits_paid_for = 64;
    size_t unchecked = 2 * visits_paid_for;
    uw_stack waiting = {0};
    struct pairs_met met = {0};
    for (;;) {
        uw_kind kind = uw_kind_of(a);
        if (!(kind & (UW_DATA | UW_RECORD | UW_TUPLE)) || kind != uw_kind_of(b)) {
            if (!uw_same(a, b, functions)) return false;
        } else if (unchecked > 0 || !met_before(&met, a, b)) {
            unchecked = unchecked > 0 ? unchecked - 1 : visits_paid_for;
            if (!match_parts(&waiting, a, b)) return false;
        }
        if (waiting.length == 0) return true;
        b = uw_pop(&waiting);
        a = uw_pop(&waiting);
    }
}

UW_ROUTINE(uw_op_same) { return uw_bool(uw_same(args[1], args[2], uw_int_of(args[0]))); }
UW_ROUTINE(uw_op_equal) { return uw_bool(uw_equal(args[1], args[2], uw_int_of(args[0]))); }
