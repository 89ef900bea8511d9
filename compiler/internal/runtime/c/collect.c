/* The collector of young objects, which copies those that live to the end of the old ones (Cheney's algorithm).
 *
 * Only a cell, a tuple or a rope can be old and point at a young object. Compiled code lists each
 * old one that it writes to, once: WATCHED is set in those that are listed, or young. */
#include "internal.h"

/* A run under stress has smaller sizes, so that a short one meets them all. */
#define SCALE (program->collect_always ? KILOBYTE / 4 : MEGABYTE)
#define SMALLEST_ROOM SCALE /* so that young objects stay in the cache */
#define LARGEST_ROOM (16 * SCALE)
#define FIRST_COMPACTION (8 * SCALE)

uw_value *young_first, *old_next, *uw_watched;
static uw_value *result_root;
static size_t room, next_compaction;

/* Leaves room in proportion to the roots, so that the cost for each byte allocated is constant. */
static void empty_young(uw_value *start) {
    size_t gap = program->collect_always ? next_gap(room) : larger(room, 2 * bytes_of_roots());
    uw_next = young_first = start, uw_watched = pending.start;
    uw_heap_limit = uw_next + smaller(gap, larger(room, memory_limit / 2)) / WORD;
}

void reset_heap(void) {
    old_next = old.start, room = SMALLEST_ROOM;
    next_compaction = smaller(FIRST_COMPACTION, memory_limit);
    reset_stress();
    forget_cursor();
    empty_young(young.start);
}

void visit_roots(root_visitor visit) {
    REACH_IF(is_object(*result_root), "collector: root in a routine's result");
    REACH_IF(is_object(uw_effects), "collector: root in the effect clauses");
    REACH_IF(outcome.value && is_object(outcome.value), "collector: root in the main process's result");
    REACH_IF(program->static_count, "collector: roots in static variables");
    visit(result_root);
    visit(&uw_effects);
    visit(&outcome.value);
    for (size_t i = 0; i < program->static_count; i++) visit(&program->statics[i]);
    visit_stack(uw_sp, uw_stack_top, visit);
    visit_processes(visit);
}

/* Copies what a word points at, if it is young, to next, and leaves its new address as its header. */
static inline uw_value *promote_one(uw_value *word, uw_value *next, struct region from) {
    if (!is_object(*word) || !within(&from, *word)) return next;
    uw_value *object = words_of(*word), header = object[0];
    if (is_object(header)) {
        REACH("collector: young object met again");
        *word = header;
        return next;
    }
    size_t words = header_words(header);
    REACH("collector: young object promoted");
    REACH_IF(words > 2, "collector: object of over two words promoted");
    REACH_IF(!holds_values(header), "collector: float or string promoted");
    next[0] = header & ~WATCHED;
    /* Most objects are small, and there is always room to copy a little too much. */
    next[1] = object[1], next[2] = object[2];
    for (size_t i = 3; i <= words; i++) next[i] = object[i];
    *word = object[0] = (uw_value)next;
    return next + 1 + words;
}

/* Data that wraps a tuple is seldom read without it, so the two are kept side by side. */
static inline uw_value *promote(uw_value *word, uw_value *next, struct region from) {
    uw_value *after = promote_one(word, next, from);
    if (after <= next + 1 || header_kind(next[0]) != UW_DATA || !is_object(next[1]) || !within(&from, next[1])) return after;
    uw_value header = words_of(next[1])[0];
    return !is_object(header) && header_kind(header) == UW_TUPLE ? promote_one(next + 1, after, from) : after;
}

static void promote_root(uw_value *root) { old_next = promote(root, old_next, young); }

static void promote_all(void) {
    uw_value *scan = old_next;
    visit_roots(promote_root);
    for (uw_value *listed = pending.start; listed < uw_watched; listed++) {
        uw_value *object = words_of(*listed);
        REACH("collector: old object remembered");
        REACH_IF(header_words(object[0]) > 1, "collector: old tuple remembered");
        object[0] &= ~WATCHED;
        for (size_t i = header_words(object[0]); i > 0; i--) promote_root(object + i);
    }
    const struct region from = young;
    uw_value *next = old_next;
    while (scan < next) {
        uw_value header = *scan++, *after = scan + header_words(header);
        if (!holds_values(header)) scan = after;
        while (scan < after) next = promote(scan++, next, from);
    }
    REACH_IF(next > old_next, "collector: young object found through another");
    old_next = next;
}

static void collect_old(void) {
    size_t used = bytes_below(&old, old_next);
    compact();
    live_bytes = bytes_below(&old, old_next);
    if (program->collect_always) poison(old_next, used - live_bytes);
    check_memory(0);
    size_t roots = program->collect_always ? 0 : bytes_of_roots(); /* they include the symbols of the whole batch */
    size_t wanted = larger(FIRST_COMPACTION, live_bytes + (live_bytes + roots) / 4 * 3);
    next_compaction = smaller(wanted, memory_limit + memory_limit / 4);
    give_back(&old, next_compaction + LARGEST_ROOM, used);
}

void collect(uw_value *result) {
    const bool stressed = program->collect_always;
    size_t used = bytes_below(&young, uw_next), before = bytes_below(&old, old_next);
    result_root = result;
    forget_cursor();
    REACH("collector: young objects collected");
    if (stressed) check_heap();
    promote_all();
    if (stressed) poison(young_first, (uw_next - young_first) * WORD);

    /* More room gives objects more time to die. */
    size_t survivors = bytes_below(&old, old_next) - before;
    size_t affordable = smaller(smaller(LARGEST_ROOM, memory_limit / 8), larger(4 * SMALLEST_ROOM, live_bytes / 4));
    REACH_IF(survivors > room / 16 && room < affordable, "collector: room for young objects grows");
    REACH_IF(survivors < room / 128 && room > SMALLEST_ROOM, "collector: room for young objects shrinks");
    if (survivors > room / 16) room = larger(SMALLEST_ROOM, smaller(2 * room, affordable));
    else if (survivors < room / 128) room = larger(room / 2, SMALLEST_ROOM);

    REACH_IF(before + survivors > next_compaction, "collector: old objects outgrow their room");
    if (before + survivors > next_compaction || (stressed && compacts_early())) collect_old();
    empty_young(stressed ? next_young_start() : young.start);
    give_back(&young, 2 * larger(LARGEST_ROOM, bytes_below(&young, uw_heap_limit)), used);
}

UW_ROUTINE(uw_op_collect) {
    uw_heap_limit = NULL;
    return uw_void();
}
