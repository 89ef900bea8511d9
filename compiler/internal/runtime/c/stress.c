/* What a run does to bring out bugs when it is compiled with CollectAlways.
 *
 * It collects at most allocations, so an object is old as soon as another is made. Now and then it
 * waits a little, so that young objects point at one another too. Before each collection and at its
 * end it checks the heap, so a missing write barrier shows even if the program never reads the cell.
 * It poisons freed memory, and does not use a young object's address again for a long time.
 *
 * The schedule depends only on the program, so a failure shows again when it is run by itself. */
#include "internal.h"

#include <stdio.h>

#define POISON 0xf8
#define YOUNG_ADDRESSES (64 * KILOBYTE)

/* Collecting at every allocation is quadratic. So the words that the checks look at, which stand for
 * all the work of collecting, are paid for from a grant and then by the words that are allocated. */
#define GRANT 100000
#define EARNED_BY_A_WORD 32
#define COST_OF_STARTING 64

static int64_t credit;
static uint64_t dice, collections;

void reset_stress(void) {
    credit = GRANT, collections = 0;
    dice = program->main_frame + program->largest_frame + program->static_count; /* so that programs differ */
}

static size_t roll(size_t sides) {
    dice = dice * 6364136223846793005u + 1442695040888963407u;
    return (dice >> 33) % sides;
}

static void require(bool holds, const char *fault) {
    if (holds) return;
    fprintf(stderr, "the heap is broken: %s", fault);
    exit(EXIT_FAULT);
}

static void check_word(uw_value *word) {
    credit--;
    if (!is_object(*word) || !(within(&young, *word) || within(&old, *word))) return;
    const uw_value *object = words_of(*word);
    bool in_use = within(&old, *word) ? object < old_next : young_first <= object && object < uw_next;
    require(in_use && object[0] & 1, "a pointer leads to no object");
}

void check_old_objects(void) {
    ptrdiff_t watched = 0;
    for (uw_value *object = old.start; object < old_next; object += 1 + header_words(object[0])) {
        credit--;
        watched += (object[0] & WATCHED) != 0;
        for (size_t i = holds_values(object[0]) ? header_words(object[0]) : 0; i > 0; i--) {
            check_word(object + i);
            bool is_young = is_object(object[i]) && within(&young, object[i]);
            require(!is_young || object[0] & WATCHED, "an old object points at a young one, and no write barrier said so");
        }
    }
    require(watched == uw_watched - pending.start, "the old objects that are watched are not those that are listed");
}

void check_heap(void) {
    collections++;
    credit = (credit < GRANT ? credit : GRANT) + (uw_next - young_first) * EARNED_BY_A_WORD - COST_OF_STARTING;
    credit -= uw_stack_top - uw_sp; /* a frame with no roots is work too */
    visit_roots(check_word);
    check_old_objects();
}

void poison(uw_value *start, size_t bytes) { memset(start, POISON, bytes); }

uw_value *next_young_start(void) { return bytes_below(&young, uw_next) < YOUNG_ADDRESSES ? uw_next : young.start; }

size_t next_gap(size_t room) {
    const size_t few_objects = 24, short_run = 16; /* one gap could cover all of a short run */
    if (credit < 0) return larger(-credit / EARNED_BY_A_WORD * WORD, roll(8) == 0 ? room : 0);
    return collections > short_run && roll(8) == 0 ? roll(few_objects) * WORD : 0;
}

/* Later on, the old objects fill their room often enough. */
bool compacts_early(void) {
    const size_t early = 128;
    return collections < early && credit >= 0 && roll(2) == 0;
}
