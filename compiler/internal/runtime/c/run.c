/* Running one program.
 *
 * Compiled code has its own stack, and calls the runtime on the C stack. A call
 * that does not return to it jumps back to run, which decides what goes on. */
#include "internal.h"

#include <setjmp.h>

uw_value *uw_sp, *uw_operands;
uw_value uw_handler, uw_effects, uw_site, uw_raised_at, uw_returning, uw_calls;
int64_t uw_fuel, uw_depth;
const struct program *program;
struct outcome outcome;

enum event { STARTED, SWITCHED, THROWN, STOPPED };
static jmp_buf event_loop;
static uw_value thrown;

static _Noreturn void leave(enum event event) {
    free_scratch();
    uw_sp = uw_stack_top;
    _longjmp(event_loop, event);
}

static _Noreturn void stop(end end, const char *reason, uw_value site) {
    static char *kept; /* the reason may be in scratch memory */
    char *copy = strdup(reason);
    free(kept);
    kept = copy;
    outcome = (struct outcome){.end = end, .site = site, .reason = kept ? kept : unit->reasons.memory};
    leave(STOPPED);
}

void uw_stuck(const char *reason) { stop(END_STUCK, reason, uw_site); }
void uw_limit(const char *reason) { stop(END_LIMIT, reason, uw_site); }
void reach_limit(const char *reason) { stop(END_LIMIT, reason, uw_int(0)); }
void switch_process(void) { leave(SWITCHED); }

void uw_raise(uw_value exception) {
    thrown = exception, uw_raised_at = uw_site;
    leave(THROWN);
}

/* Every call from compiled code comes through here. */
uw_value uw_dispatch(routine r, size_t count) {
    uw_value result = r(uw_operands, count);
    free_scratch();
    if (uw_next > uw_heap_limit) collect(&result);
    return result;
}

UW_ROUTINE(uw_op_out_of_fuel) { reach_limit(unit->reasons.fuel); }
UW_ROUTINE(uw_op_too_deep) { reach_limit(unit->reasons.depth); }
UW_ROUTINE(uw_op_stuck) { uw_stuck((const char *)args[0]); }
UW_ROUTINE(uw_op_limit) { uw_limit((const char *)args[0]); }

static _Noreturn void finish_process(struct outcome result) {
    if (in_main_process()) outcome = result;
    exit_process();
    switch_process();
}

UW_ROUTINE(uw_op_finished) {
    int64_t returns = uw_int_of(uw_returning);
    if (returns > 0) finish_process((struct outcome){.end = END_RETURN, .value = args[0], .returns = returns});
    finish_process((struct outcome){.end = END_VALUE, .value = args[0]});
}

UW_ROUTINE(uw_op_uncaught) { finish_process((struct outcome){.end = END_RAISE, .value = args[0], .site = uw_raised_at}); }

void run(const struct program *p) {
    program = p;
    switch (_setjmp(event_loop)) {
    case STARTED:
        outcome = (struct outcome){0};
        uw_returning = uw_int(0), uw_fuel = program->fuel;
        lift_memory_limit(); /* the last program's processes are still there */
        if (!uw_numbered) intern_static_symbols();
        reset_processes();
        reset_memory();
        run_next_process();
        break;
    case SWITCHED:
        run_next_process();
        break;
    case THROWN:
        uw_throw(thrown);
    }
    if (program->collect_always && outcome.end != END_LIMIT) check_old_objects(); /* a limit may cut a write short */
}

/* Calls a routine on the outcome. If it fails, the outcome says why. */
bool call_verdict(routine r, uw_value *text) {
    if (_setjmp(event_loop) != STARTED) return false;
    const uw_value operands[] = {outcome.value, uw_int(outcome.returns)};
    *text = r(operands, 2);
    free_scratch();
    return true;
}
