/* What the parts of the runtime share with one another and with compiled code.
 *
 * A value ending in the bit 1 is an integer. One ending in 010 is an immediate:
 * payload << 8 | kind << 3 | 2, where kind is the position of its uw_kind bit.
 * Any other is the address of an object, in the heap or in static data, whose
 * header is marks << 56 | words << 32 | WATCHED | detail << 8 | ROPE | kind << 1 | 1.
 *
 *     kind         detail                     after the header
 *     float                                   its bits
 *     string       whether known to be ASCII  the length, the bytes, NULs to the end of a word
 *     rope                                    the length, two strings, a count; see text.c
 *     symbol       its number                 the length, the bytes, a NUL
 *     data         the number of its tag      the fields
 *     record       the number of its shape    the fields
 *     cell, tuple                             the contents
 *     function     its arity                  its code, which follows its name; the captured values
 *
 * A shape is a symbol whose bytes are the addresses of the labels. Only data and records have
 * marks, which tell of the tests that they have passed. A string may use those bits for its words.
 */
#ifndef UNWIND_INTERNAL_H
#define UNWIND_INTERNAL_H

#include "unwind.h"

#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#define WORD sizeof(uw_value)
#define KILOBYTE ((size_t)1 << 10)
#define MEGABYTE ((size_t)1 << 20)
#define KIND_INDEX(kind) ((uw_value)__builtin_ctz(kind))
#define WATCHED ((uw_value)1 << 31)
#define ROPE ((uw_value)1 << 5)
#define MOST_VALUES 0xffffff
#define LARGEST_DETAIL ((WATCHED >> 8) - 1)
#define EXIT_FAULT 4

/* A point is a path that `check --coverage` counts, in a host that is compiled for that. */
#ifdef COUNTING
struct point {
    _Alignas(128) uint64_t times; /* as aligned as it is large, so that the section has no gaps */
    char name[120];
};
#define REACH_IF(condition, text) \
    do { \
        static struct point point __attribute__((section("uw_points"), used)) = {0, text}; \
        if (condition) point.times++; \
    } while (0)
#else
#define REACH_IF(condition, text) ((void)0)
#endif
#define REACH(text) REACH_IF(true, text)

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t larger(size_t a, size_t b) { return a > b ? a : b; }

static inline bool is_object(uw_value v) { return (v & 7) == 0; }
static inline uw_value *words_of(uw_value v) { return (uw_value *)v; }
static inline uw_kind header_kind(uw_value header) { return 1 << ((header & (ROPE - 1)) >> 1); }
static inline size_t header_detail(uw_value header) { return header >> 8 & LARGEST_DETAIL; }
static inline bool holds_values(uw_value header) { return (header & 0xff) > 2 * KIND_INDEX(UW_DATA); }
static inline size_t header_words(uw_value header) { return header >> 32 & (holds_values(header) ? MOST_VALUES : UINT32_MAX); }

static inline uw_value make_header(uw_kind kind, size_t detail, size_t words) {
    return (uw_value)words << 32 | detail << 8 | KIND_INDEX(kind) << 1 | 1;
}

/* The tables of the compiled unit. */
typedef uw_value (*routine)(const uw_value *, size_t);
typedef enum { END_VALUE, END_RAISE, END_RETURN, END_STUCK, END_LIMIT } end;
struct verdict {
    routine print, explain;
    int64_t exit;
};
struct program {
    uw_value main, *statics;
    size_t static_count;
    int64_t fuel, max_depth;
    size_t max_memory, main_frame, largest_frame /* of the others */, collect_always;
    struct verdict verdicts[3]; /* by end */
};
struct place {
    const char *position, *excerpt;
};
struct unit {
    const struct program *programs;
    size_t program_count;
    const uw_value *symbols; /* by number */
    size_t symbol_count;
    const struct place *places; /* by site; none when serving */
    uw_value *operands;
    struct {
        const char *fuel, *depth, *memory, *write, *deadlock;
    } reasons;
};
extern const struct unit *unit;
extern bool serving; /* whether unwind is at the other end of the standard streams */

/* The state of compiled code. A site is the number of a place, as an integer value. */
extern uw_value *uw_sp, *uw_stack_top, *uw_next, *uw_heap_limit, *uw_operands;
extern uw_value uw_handler, uw_effects, uw_site, uw_raised_at, uw_returning;
extern int64_t uw_fuel, uw_depth;

/* The target's ways into compiled code, and its layout of the stack. */
_Noreturn void uw_start(uw_value function);
_Noreturn void uw_resume(uw_value result);
_Noreturn void uw_throw(uw_value exception);
typedef void (*root_visitor)(uw_value *);
void visit_stack(uw_value *sp, uw_value *top, root_visitor visit);
uw_value *interrupted_stack(const ucontext_t *context);
void abandon_stack(ucontext_t *context);

/* run.c */
struct outcome {
    end end;
    uw_value value, site;
    int64_t returns;
    const char *reason;
};
extern const struct program *program;
extern struct outcome outcome;
void run(const struct program *p);
bool call_verdict(routine r, uw_value *text);
_Noreturn void reach_limit(const char *reason);
_Noreturn void switch_process(void);

/* memory.c */
struct region {
    uw_value *start;
    size_t bytes;
};
static inline bool within(const struct region *r, uw_value address) { return address - (uw_value)r->start < r->bytes; }
static inline size_t bytes_below(const struct region *r, const uw_value *next) { return (next - r->start) * WORD; }
extern struct region young, old, marks;
extern struct region pending; /* the objects that a collector has yet to look at */
extern size_t memory_limit, live_bytes;
void reset_memory(void);
void give_back(struct region *r, size_t kept, size_t used);
bool is_on_program_stack(const void *address);
size_t bytes_of_roots(void);
uw_value *allocate(uw_kind kind, size_t detail, size_t words);
void check_memory(size_t wanted);
void *obtain(size_t bytes);
void release(void *block);
void *enlarge(void *block, size_t bytes);
void lift_memory_limit(void);

/* collect.c and compact.c */
extern uw_value *young_first, *old_next, *uw_watched;
void reset_heap(void);
void visit_roots(root_visitor visit);
void collect(uw_value *result);
void compact(void);

/* stress.c */
void reset_stress(void);
void check_old_objects(void);
void check_heap(void);
void poison(uw_value *start, size_t bytes);
uw_value *next_young_start(void);
size_t next_gap(size_t room); /* the bytes to allocate before the next collection */
bool compacts_early(void);

/* text.c */
const char *flatten(uw_value rope);
void forget_cursor(void);

/* scratch.c */
void free_scratch(void);

/* symbol.c */
extern uw_value *uw_numbered;
void intern_static_symbols(void);

/* process.c */
void reset_processes(void);
bool in_main_process(void);
void exit_process(void);
void run_next_process(void);
void visit_processes(root_visitor visit);

/* world.c */
extern size_t consumed;
void flush_output(void);
void receive(void *bytes, size_t length);
void send_message(char kind, const void *bytes, size_t length);

/* coverage.c */
void send_counts(void);

/* signals.c */
void handle_signals(void);

/* report.c */
int print_outcome(void);
void send_outcome(void);

#endif
