/* Memory: the heap with its copying collector (Cheney's algorithm), the
 * program's stack, and blocks outside both. All three count towards the limit.
 *
 * Each half of the heap reserves more addresses than the limit allows, and
 * only uw_heap_limit moves. So allocation can always run past uw_heap_limit,
 * and collection can wait until compiled code's roots are the only ones. */
#include "internal.h"

#include <sys/mman.h>

#define MEGABYTE ((size_t)1 << 20)
#define SMALLEST_ROOM MEGABYTE
#define KEPT_RESIDENT (32 * MEGABYTE)
/* Collecting at every allocation is quadratic, so it stops after this much work. */
#define EAGER_WORK (16 * MEGABYTE)

struct region {
    uw_value *start;
    size_t bytes;
};

uw_value *uw_next, *uw_heap_limit, *uw_stack_top;
static struct region space, spare, program_stack;
static size_t memory_limit = SIZE_MAX, live_bytes, outside_bytes, work_done;

void uw_out_of_memory(void) { reach_limit(uw_reason_memory); }
void lift_memory_limit(void) { memory_limit = SIZE_MAX; }

static bool reserve(struct region *r, size_t bytes) {
    bytes = (bytes + MEGABYTE) & -MEGABYTE;
    if (r->bytes >= bytes) return true;
    if (r->start) munmap(r->start, r->bytes);
    void *start = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    *r = start == MAP_FAILED ? (struct region){0} : (struct region){start, bytes};
    return r->start;
}

static void unreserve(struct region *r) {
    if (r->start) munmap(r->start, r->bytes);
    *r = (struct region){0};
}

static bool reserve_for(size_t limit) {
    size_t half = 2 * limit + 16 * MEGABYTE + program->largest_frame;
    /* The stack is measured at each look, and grows by a frame at most for each tick. */
    size_t stack = limit + (TICKS_BETWEEN_LOOKS + 2) * program->largest_frame;
    if (reserve(&space, half) && reserve(&spare, half) && reserve(&program_stack, stack)) return true;
    unreserve(&space), unreserve(&spare), unreserve(&program_stack);
    return false;
}

static size_t stack_bytes(void) { return (uw_stack_top - uw_sp) * WORD; }

/* Leaves room in proportion to the cost of a collection, so that the cost for each byte allocated is constant. */
static void set_heap_limit(size_t work) {
    size_t room = 2 * work, most = memory_limit - live_bytes + memory_limit / 4;
    if (room > most) room = most;
    if (room < SMALLEST_ROOM) room = SMALLEST_ROOM;
    if (program->collect_always && work_done < EAGER_WORK) room = 0;
    uw_heap_limit = uw_next + room / WORD;
}

void reset_memory(void) {
    const size_t largest = (size_t)1 << 40;
    memory_limit = program->max_memory < largest ? program->max_memory : largest;
    while (!reserve_for(memory_limit)) {
        if (memory_limit < MEGABYTE) uw_out_of_memory();
        memory_limit /= 2;
    }
    uw_sp = uw_stack_top = program_stack.start + program_stack.bytes / WORD;
    uw_next = space.start;
    live_bytes = work_done = 0;
    set_heap_limit(0);
}

void check_memory(size_t wanted) {
    if (wanted > memory_limit || live_bytes + outside_bytes + stack_bytes() > memory_limit - wanted) uw_out_of_memory();
}

uw_value *allocate(uw_kind kind, size_t words) {
    const size_t kept_for_compiled_code = 8 * MEGABYTE;
    size_t used = (uw_next - space.start) * WORD;
    if (words > UINT32_MAX || used + words * WORD + kept_for_compiled_code > space.bytes) uw_out_of_memory();
    uw_value *object = uw_next;
    uw_next += 1 + words;
    object[0] = (uw_value)words << 32 | KIND_INDEX(kind) << 1 | 1;
    return object;
}

/* Moves what a root points at out of the spare half, leaving its new address as its header. */
static inline void forward(uw_value *root) {
    uw_value v = *root;
    if (!is_object(v) || v - (uw_value)spare.start >= spare.bytes) return;
    uw_value *old = words_of(v), header = old[0];
    if (is_object(header)) {
        *root = header;
        return;
    }
    uw_value *copy = uw_next;
    size_t words = header_words(header);
    uw_next += 1 + words;
    for (size_t i = 0; i <= words; i++) copy[i] = old[i];
    *root = old[0] = (uw_value)copy;
}

void collect(uw_value *result) {
    size_t used = (uw_next - space.start) * WORD;
    struct region full = space;
    space = spare, spare = full;
    uw_next = space.start;

    forward(result);
    forward(&uw_effects);
    forward(&outcome.value);
    visit_stack(uw_sp, uw_stack_top, forward);
    visit_processes(forward);
    for (uw_value *scan = space.start; scan < uw_next;) {
        uw_value header = *scan++, *after = scan + header_words(header);
        if (header_kind(header) & (UW_FLOAT | UW_STRING)) scan = after;
        while (scan < after) forward(scan++);
    }

    if (program->collect_always) memset(spare.start, 0xf8, used); /* so that a missed root shows */
    if (used > KEPT_RESIDENT) madvise((char *)spare.start + KEPT_RESIDENT, used - KEPT_RESIDENT, MADV_DONTNEED);
    live_bytes = (uw_next - space.start) * WORD;
    check_memory(0);
    work_done += live_bytes + stack_bytes();
    set_heap_limit(live_bytes + stack_bytes() + outside_bytes);
}

UW_ROUTINE(uw_op_collect) {
    uw_heap_limit = NULL;
    return uw_void();
}

/* A block outside the heap starts zeroed, and follows a note of its size. */
#define BLOCK_NOTE 16
static size_t *note_of(void *block) { return (size_t *)((char *)block - BLOCK_NOTE); }

void *obtain(size_t bytes) {
    check_memory(bytes);
    size_t *note = calloc(1, BLOCK_NOTE + bytes);
    if (!note) uw_out_of_memory();
    outside_bytes += *note = BLOCK_NOTE + bytes;
    return (char *)note + BLOCK_NOTE;
}

void release(void *block) {
    if (!block) return;
    outside_bytes -= *note_of(block);
    free(note_of(block));
}

void *enlarge(void *block, size_t bytes) {
    void *larger = obtain(bytes);
    if (block) memcpy(larger, block, *note_of(block) - BLOCK_NOTE);
    release(block);
    return larger;
}
