/* Memory: the regions of the heap, the program's stack, and blocks outside both.
 * All three count towards the limit.
 *
 * Each region reserves more addresses than the limit allows. So allocation can
 * always run past uw_heap_limit, and collection can wait until compiled code's
 * roots are the only ones. Below the stack is a guard that no code may touch. */
#include "internal.h"

#include <sys/mman.h>

#define HUGE_PAGE (2 * MEGABYTE)

struct region young, old, pending, marks;
static struct region program_stack;
static size_t guard_bytes, outside_bytes;
size_t memory_limit = SIZE_MAX, live_bytes;
uw_value *uw_next, *uw_heap_limit, *uw_stack_top;

void uw_out_of_memory(void) { reach_limit(unit->reasons.memory); }
void lift_memory_limit(void) { memory_limit = SIZE_MAX; }

static size_t whole_pages(size_t bytes) { return (bytes + HUGE_PAGE - 1) & -HUGE_PAGE; }

static void unreserve(struct region *r) {
    if (r->start) munmap(r->start, r->bytes);
    *r = (struct region){0};
}

/* Gives a region so many bytes at least. Past the first few, it asks for huge pages: faults are slow. */
static bool reserve(struct region *r, size_t bytes, size_t in_small_pages) {
    if (r->bytes >= bytes) return true;
    unreserve(r);
    bytes = whole_pages(bytes);
    char *mapped = mmap(NULL, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapped == MAP_FAILED) return false;
    char *start = (char *)whole_pages((size_t)mapped);
    munmap(mapped, start - mapped);
    munmap(start + bytes, mapped + HUGE_PAGE - start);
    if (in_small_pages < bytes) madvise(start + in_small_pages, bytes - in_small_pages, MADV_HUGEPAGE);
    *r = (struct region){(uw_value *)start, bytes};
    return true;
}

void give_back(struct region *r, size_t kept, size_t used) {
    kept = whole_pages(kept);
    if (used > kept) madvise((char *)r->start + kept, used - kept, MADV_DONTNEED);
}

static bool reserve_stack(size_t limit) {
    size_t guard = whole_pages(program->main_frame + program->largest_frame + MEGABYTE);
    if (guard <= guard_bytes && guard_bytes + limit <= program_stack.bytes) return true;
    unreserve(&program_stack);
    guard_bytes = guard;
    return reserve(&program_stack, guard + limit, SIZE_MAX) && mprotect(program_stack.start, guard, PROT_NONE) == 0;
}

static bool reserve_for(size_t limit) {
    size_t young_bytes = limit + 64 * MEGABYTE, old_bytes = young_bytes + limit + limit / 4 + 16 * MEGABYTE;
    if (reserve(&young, young_bytes, HUGE_PAGE) && reserve(&old, old_bytes, HUGE_PAGE) &&
        reserve(&pending, old_bytes / 2, SIZE_MAX) && reserve(&marks, old_bytes / 32 + WORD, SIZE_MAX) && reserve_stack(limit))
        return true;
    unreserve(&young), unreserve(&old), unreserve(&pending), unreserve(&marks), unreserve(&program_stack);
    return false;
}

/* The stack has room for the deepest calls allowed, even if each has the largest frame. */
static size_t bytes_for_depth(void) {
    const size_t for_the_runtime = 256;
    if ((size_t)program->max_depth > memory_limit / program->largest_frame) return SIZE_MAX;
    return for_the_runtime + program->main_frame + (program->max_depth + 1) * program->largest_frame;
}

void reset_memory(void) {
    const size_t largest = (size_t)1 << 40, smallest_stack = 4096;
    memory_limit = smaller(program->max_memory, largest);
    while (!reserve_for(larger(memory_limit, smallest_stack))) {
        if (memory_limit < MEGABYTE) uw_out_of_memory();
        memory_limit /= 2;
    }
    size_t room = smaller(bytes_for_depth(), larger(memory_limit, smallest_stack));
    uw_sp = uw_stack_top = program_stack.start + (guard_bytes + room) / WORD;
    live_bytes = 0;
    reset_heap();
}

bool is_on_program_stack(const void *address) { return within(&program_stack, (uw_value)address); }

UW_ROUTINE(uw_op_out_of_stack) { reach_limit(bytes_for_depth() <= memory_limit ? unit->reasons.depth : unit->reasons.memory); }

size_t bytes_of_roots(void) { return outside_bytes + (uw_stack_top - uw_sp + program->static_count) * WORD; }

void check_memory(size_t wanted) {
    if (wanted > memory_limit || live_bytes + bytes_of_roots() > memory_limit - wanted) uw_out_of_memory();
}

uw_value *allocate(uw_kind kind, size_t detail, size_t words) {
    const size_t kept_for_compiled_code = 8 * MEGABYTE;
    if (words > UINT32_MAX || bytes_below(&young, uw_next) + words * WORD + kept_for_compiled_code > young.bytes) uw_out_of_memory();
    uw_value *object = uw_next;
    uw_next += 1 + words;
    object[0] = make_header(kind, detail, words);
    return object;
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
    void *bigger = obtain(bytes);
    if (block) memcpy(bigger, block, *note_of(block) - BLOCK_NOTE);
    release(block);
    return bigger;
}
