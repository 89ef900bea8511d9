/* The collector of old objects, which runs when there are no young ones. It marks
 * those that live and slides them down in place, so it needs no second copy of the heap.
 *
 * Every word of a live object has its bit set. So an object's new address is found by
 * counting the bits before it, and one pass both mends the pointers and moves the objects. */
#include "internal.h"

#define CHUNK 64

/* The marks of CHUNK words, and how many words before them are live. */
struct chunk {
    uint64_t live;
    size_t before;
};

static uw_value *unscanned; /* a stack of objects */
static struct region moving;

static inline struct chunk *chunk_of(size_t index) { return (struct chunk *)marks.start + index / CHUNK; }
static inline uint64_t bit_of(size_t index) { return (uint64_t)1 << index % CHUNK; }

static inline uw_value *mark(uw_value v, uw_value *top, struct region heap) {
    if (!is_object(v) || !within(&heap, v)) return top;
    size_t index = words_of(v) - heap.start;
    if (chunk_of(index)->live & bit_of(index)) return top;
    chunk_of(index)->live |= bit_of(index);
    *top = v;
    return top + 1;
}

static void mark_root(uw_value *root) { unscanned = mark(*root, unscanned, old); }

static inline void mark_words(size_t index, size_t count) {
    while (index % CHUNK + count >= CHUNK) {
        REACH("collector: old object spans two words of marks");
        size_t part = CHUNK - index % CHUNK;
        chunk_of(index)->live |= -bit_of(index);
        index += part, count -= part;
    }
    chunk_of(index)->live |= (bit_of(count) - 1) << index % CHUNK;
}

static void mark_all(void) {
    const struct region heap = old;
    unscanned = pending.start;
    visit_roots(mark_root);
    for (uw_value *top = unscanned, *const bottom = pending.start; top > bottom;) {
        uw_value *object = words_of(*--top), header = object[0];
        mark_words(object - heap.start, 1 + header_words(header));
        if (holds_values(header))
            for (size_t i = header_words(header); i > 0; i--) top = mark(object[i], top, heap);
    }
}

static inline uw_value relocated(uw_value v, struct region from) {
    if (!is_object(v) || !within(&from, v)) return v;
    size_t index = words_of(v) - old.start;
    const struct chunk *chunk = chunk_of(index);
    return (uw_value)(old.start + chunk->before + __builtin_popcountll(chunk->live & (bit_of(index) - 1)));
}

static void relocate_root(uw_value *root) { *root = relocated(*root, moving); }

/* Gives the first live word from one on, or end. */
static inline size_t next_live(size_t index, size_t end) {
    for (; index < end; index += CHUNK - index % CHUNK) {
        uint64_t live = chunk_of(index)->live >> index % CHUNK;
        if (live) return index + __builtin_ctzll(live);
        REACH_IF(index % CHUNK == 0, "collector: long run of dead words skipped");
    }
    return end;
}

static void slide(size_t end) {
    const struct region from = moving;
    uw_value *to = old.start;
    for (size_t index = next_live(0, end); index < end;) {
        const uw_value *object = old.start + index, header = object[0];
        size_t words = header_words(header);
        REACH_IF(to != object, "collector: old object moved");
        REACH_IF(to != object && !holds_values(header), "collector: old float or string moved");
        to[0] = header;
        if (holds_values(header))
            for (size_t i = 1; i <= words; i++) to[i] = relocated(object[i], from);
        else
            memmove(to + 1, object + 1, words * WORD);
        to += 1 + words;
        index = next_live(index + 1 + words, end);
    }
    old_next = to;
}

void compact(void) {
    size_t end = old_next - old.start, live = 0, settled = 0;
    memset(marks.start, 0, (end / CHUNK + 1) * sizeof(struct chunk));
    mark_all();
    for (size_t index = 0; index < end; index += CHUNK) {
        if (live == index) settled = index;
        chunk_of(index)->before = live;
        live += __builtin_popcountll(chunk_of(index)->live);
    }
    REACH("collector: old objects collected");
    REACH_IF(live == end, "collector: every old object lives");
    if (live == end) return;
    REACH_IF(settled > 0, "collector: oldest objects stay in place");
    moving = (struct region){old.start + settled, (end - settled) * WORD};
    visit_roots(relocate_root);
    slide(end);
}
