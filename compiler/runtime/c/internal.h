/* What the parts of the runtime share with one another and with compiled code.
 *
 * A value ending in the bit 1 is an integer. One ending in 010 is an immediate:
 * payload << 8 | kind << 3 | 2, where kind is the position of its uw_kind bit.
 * Any other is the address of an object, in the heap or in static data, whose
 * header is words << 32 | arity << 8 | kind << 1 | 1. After the header come:
 *
 *     float           its bits
 *     string, symbol  the length, the bytes, a NUL
 *     data            the tag (a symbol), the fields
 *     record          the shape (a symbol whose bytes are the labels), the fields
 *     cell, tuple     the contents
 *     function        its code, which follows its name; the captured values
 */
#ifndef UNWIND_INTERNAL_H
#define UNWIND_INTERNAL_H

#include "unwind.h"

#include <stdlib.h>
#include <string.h>

#define WORD sizeof(uw_value)
#define KIND_INDEX(kind) ((uw_value)__builtin_ctz(kind))

static inline bool is_object(uw_value v) { return (v & 7) == 0; }
static inline uw_value *words_of(uw_value v) { return (uw_value *)v; }
static inline size_t header_words(uw_value header) { return header >> 32; }
static inline uw_kind header_kind(uw_value header) { return 1 << ((header & 0xff) >> 1); }

/* The tables of the compiled unit. */
typedef uw_value (*routine)(const uw_value *, size_t);
typedef enum { END_VALUE, END_RAISE, END_RETURN, END_STUCK, END_LIMIT } end;
struct verdict {
    routine print, explain;
    int64_t exit;
};
struct program {
    uw_value main;
    int64_t fuel, max_depth;
    size_t max_memory, largest_frame, collect_always;
    struct verdict verdicts[3]; /* by end */
};
struct place {
    const char *position, *excerpt;
};
extern const struct program uw_programs[];
extern const struct place uw_places[]; /* by site; empty when serving */
extern const uw_value uw_symbols[];
extern const size_t uw_program_count, uw_symbol_count;
extern const size_t uw_serving; /* whether unwind is at the other end of the standard streams */
extern const char uw_reason_fuel[], uw_reason_depth[], uw_reason_memory[], uw_reason_write[], uw_reason_deadlock[];
extern uw_value uw_operands[];

/* The state of compiled code. A site is the number of a place, as an integer value. */
extern uw_value *uw_sp, *uw_stack_top, *uw_next, *uw_heap_limit;
extern uw_value uw_handler, uw_effects, uw_site, uw_raised_at, uw_returning;
extern int64_t uw_ticks, uw_depth;

/* The target's ways into compiled code, and its layout of the stack. */
_Noreturn void uw_start(uw_value function);
_Noreturn void uw_resume(uw_value result);
_Noreturn void uw_throw(uw_value exception);
typedef void (*root_visitor)(uw_value *);
void visit_stack(uw_value *sp, uw_value *top, root_visitor visit);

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

/* heap.c */
void reset_memory(void);
uw_value *allocate(uw_kind kind, size_t words);
void collect(uw_value *result);
void check_memory(size_t wanted);
void *obtain(size_t bytes);
void release(void *block);
void *enlarge(void *block, size_t bytes);
void lift_memory_limit(void);
#define TICKS_BETWEEN_LOOKS 4096

/* scratch.c */
void free_scratch(void);

/* symbol.c */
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
void send_message(char kind, const void *bytes, size_t length);

/* report.c */
int print_outcome(void);
void send_outcome(void);

#endif
