/* Running one program.
 *
 * Compiled code has its own stack, and calls the runtime on the C stack. A call
 * that does not return to it jumps back to run, which decides what goes on. */
#include "internal.h"

#include <setjmp.h>
#include <unistd.h>

uw_value *uw_sp;
uw_value uw_handler, uw_effects, uw_site, uw_raised_at, uw_returning, uw_calls;
int64_t uw_ticks, uw_depth;
const struct program *program;
struct outcome outcome;

enum event { STARTED, SWITCHED, THROWN, STOPPED };
static jmp_buf event_loop;
static uw_value thrown;
static int64_t fuel_spent;
static pid_t parent;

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
    outcome = (struct outcome){.end = end, .site = site, .reason = kept ? kept : uw_reason_memory};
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

static void grant_ticks(void) {
    uw_ticks = TICKS_BETWEEN_LOOKS;
    if (program->fuel > 0 && program->fuel - fuel_spent < uw_ticks) uw_ticks = program->fuel - fuel_spent;
    fuel_spent += uw_ticks;
}

/* Looks at the limits, when a call or a turn of a loop finds no tick left. */
UW_ROUTINE(uw_op_look) {
    static unsigned char looks;
    if (++fuel_spent > program->fuel && program->fuel > 0) reach_limit(uw_reason_fuel);
    check_memory(0);
    if (++looks == 0) {
        flush_output(); /* a program that prints and then computes for long should be seen to print */
        if (uw_serving && getppid() != parent) _exit(EXIT_FAULT);
    }
    grant_ticks();
    return uw_void();
}

UW_ROUTINE(uw_op_too_deep) { reach_limit(uw_reason_depth); }
UW_ROUTINE(uw_op_stuck) { uw_stuck(uw_string_bytes(args[0])); }
UW_ROUTINE(uw_op_limit) { uw_limit(uw_string_bytes(args[0])); }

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
        if (!parent) parent = getppid(), intern_static_symbols();
        outcome = (struct outcome){0};
        uw_returning = uw_int(0), fuel_spent = 0;
        grant_ticks();
        lift_memory_limit(); /* the last program's processes are still there */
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
}

/* Calls a routine on the outcome. If it fails, the outcome says why. */
bool call_verdict(routine r, uw_value *text) {
    if (_setjmp(event_loop) != STARTED) return false;
    const uw_value operands[] = {outcome.value, uw_int(outcome.returns)};
    *text = r(operands, 2);
    free_scratch();
    return true;
}
