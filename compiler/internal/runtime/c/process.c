/* Processes, scheduled as semantics.Scheduler says.
 *
 * All run on the one stack. A process that blocks takes a copy of the part it
 * uses and puts it back at the same addresses, so a waiting process is small. */
#include "internal.h"

#define MAIN_PROCESS 1
#define KEPT_STACK_WORDS 1024 /* a process keeps the room for so small a copy, for the next time */

/* The words from items[start] up to items[end]. */
struct row {
    uw_value *items;
    size_t start, end, capacity;
};

struct process {
    size_t number, living_at;
    struct row mailbox, watchers;
    bool blocked, timed_out;
    double deadline;
    size_t timer, sleeping_at; /* the position in sleepers, plus 1 */

    uw_value body; /* until it starts */
    uw_value *stack, handler, effects, site;
    size_t stack_words, stack_room; /* none are in use while it runs */
    int64_t depth, awaited;
    bool timed;
};

static struct row numbered, living, ready, sleepers; /* of processes; sleepers is a heap */
static struct process *current;
static double virtual_clock;
static size_t timers;

static void append(struct row *row, uw_value item) {
    if (row->end == row->capacity && row->start > row->end / 2) {
        memmove(row->items, row->items + row->start, (row->end - row->start) * WORD);
        row->end -= row->start, row->start = 0;
    } else if (row->end == row->capacity) {
        row->items = enlarge(row->items, (2 * row->capacity + 2) * WORD);
        row->capacity = 2 * row->capacity + 2;
    }
    row->items[row->end++] = item;
}

static struct process *process_at(const struct row *row, size_t i) { return (struct process *)row->items[i]; }

static struct process *find_process(uw_value number) {
    size_t index = uw_int_of(number) - MAIN_PROCESS;
    return index < numbered.end ? process_at(&numbered, index) : NULL;
}

static struct process *spawn(uw_value body) {
    struct process *p = obtain(sizeof *p);
    p->number = MAIN_PROCESS + numbered.end, p->living_at = living.end, p->body = body;
    append(&living, (uw_value)p);
    append(&numbered, (uw_value)p);
    append(&ready, (uw_value)p);
    return p;
}

static void free_process(struct process *p) {
    release(p->mailbox.items), release(p->watchers.items), release(p->stack), release(p);
}

static void clear_row(struct row *row) {
    release(row->items);
    *row = (struct row){0};
}

void reset_processes(void) {
    for (size_t i = 0; i < living.end; i++) free_process(process_at(&living, i));
    clear_row(&numbered), clear_row(&living), clear_row(&ready), clear_row(&sleepers);
    virtual_clock = timers = 0;
    spawn(program->main);
}

bool in_main_process(void) { return current->number == MAIN_PROCESS; }

void exit_process(void) {
    struct process *last = process_at(&living, --living.end);
    living.items[last->living_at = current->living_at] = (uw_value)last;
    numbered.items[current->number - MAIN_PROCESS] = 0;
    free_process(current);
}

void visit_processes(root_visitor visit) {
    for (size_t i = 0; i < living.end; i++) {
        struct process *p = process_at(&living, i);
        REACH_IF(p->body, "collector: root in a process that has not started");
        REACH_IF(p->mailbox.start < p->mailbox.end, "collector: roots in a mailbox");
        REACH_IF(p->stack_words, "collector: roots in a waiting process");
        visit(&p->body);
        for (size_t j = p->mailbox.start; j < p->mailbox.end; j++) visit(&p->mailbox.items[j]);
        if (p->stack_words) visit(&p->effects), visit_stack(p->stack, p->stack + p->stack_words, visit);
    }
}

static bool wakes_before(const struct process *a, const struct process *b) {
    return a->deadline < b->deadline || (a->deadline == b->deadline && a->timer < b->timer);
}

static void put_sleeper(struct process *p, size_t at) { sleepers.items[at] = (uw_value)p, p->sleeping_at = at + 1; }

/* Puts p in the heap, starting from a vacant position. */
static void settle(struct process *p, size_t at) {
    for (; at > 0 && wakes_before(p, process_at(&sleepers, (at - 1) / 2)); at = (at - 1) / 2)
        put_sleeper(process_at(&sleepers, (at - 1) / 2), at);
    for (size_t child; (child = 2 * at + 1) < sleepers.end; at = child) {
        if (child + 1 < sleepers.end && wakes_before(process_at(&sleepers, child + 1), process_at(&sleepers, child)))
            child++;
        if (!wakes_before(process_at(&sleepers, child), p)) break;
        put_sleeper(process_at(&sleepers, child), at);
    }
    put_sleeper(p, at);
}

static void unblock(struct process *p) {
    if (p->sleeping_at > 0) {
        struct process *last = process_at(&sleepers, --sleepers.end);
        if (last != p) settle(last, p->sleeping_at - 1);
    }
    p->blocked = false, p->sleeping_at = 0;
}

/* Blocks the current process unless its signal is there or it has timed out. */
static bool await_signal(bool *came) {
    struct process *p = current;
    *came = !p->timed_out && p->awaited < (int64_t)(p->mailbox.end - p->mailbox.start);
    p->blocked = !*came && !p->timed_out;
    p->timed_out = false;
    if (p->blocked && p->timed) {
        append(&sleepers, (uw_value)p);
        settle(p, sleepers.end - 1);
    }
    return !p->blocked;
}

static bool choose_process(void) {
    if (ready.start < ready.end) {
        current = process_at(&ready, ready.start++);
        return true;
    }
    if (sleepers.end == 0) return false;
    unblock(current = process_at(&sleepers, 0));
    current->timed_out = true;
    virtual_clock = current->deadline;
    return true;
}

/* Puts back the stack of the current process. */
static void restore(void) {
    struct process *p = current;
    uw_sp = memcpy(uw_stack_top - p->stack_words, p->stack, p->stack_words * WORD);
    p->stack_words = 0, uw_handler = p->handler, uw_effects = p->effects, uw_depth = p->depth;
    if (p->stack_room > KEPT_STACK_WORDS) release(p->stack), p->stack = NULL, p->stack_room = 0;
}

static void suspend(void) {
    struct process *p = current;
    size_t words = uw_stack_top - uw_sp;
    if (words > p->stack_room) {
        release(p->stack);
        p->stack = NULL, p->stack_room = 0; /* in case there is no memory */
        p->stack = obtain(words * WORD), p->stack_room = words;
    }
    memcpy(p->stack, uw_sp, words * WORD);
    p->stack_words = words, p->handler = uw_handler, p->effects = uw_effects, p->depth = uw_depth, p->site = uw_site;
}

/* Returns only when no process can run. */
void run_next_process(void) {
    while (choose_process()) {
        struct process *p = current;
        bool came;
        if (p->body) {
            uw_value body = p->body;
            p->body = 0, uw_effects = uw_nil(), uw_depth = program->max_depth;
            uw_start(body);
        }
        if (!await_signal(&came)) continue;
        restore();
        uw_resume(uw_bool(came));
    }
    struct process *first = find_process(uw_int(MAIN_PROCESS));
    if (first) outcome = (struct outcome){.end = END_STUCK, .site = first->site, .reason = unit->reasons.deadlock};
}

UW_ROUTINE(uw_op_await) {
    struct process *p = current;
    bool came;
    p->awaited = uw_int_of(args[0]), p->timed = uw_bool_of(args[1]);
    if (await_signal(&came)) return uw_bool(came);
    suspend();
    /* One that is waiting here too can take this call's place, and return from it. */
    while (ready.start < ready.end && !process_at(&ready, ready.start)->body) {
        choose_process();
        if (!await_signal(&came)) continue;
        REACH("runtime: one process hands over to another");
        restore();
        return uw_bool(came);
    }
    switch_process();
}

static bool deliver(uw_value to, uw_value signal) {
    struct process *p = find_process(to);
    if (!p) return false;
    append(&p->mailbox, signal);
    if (p->blocked) unblock(p), append(&ready, (uw_value)p);
    return true;
}

static size_t find_watcher(const struct process *p) {
    size_t i = 0;
    while (i < p->watchers.end && p->watchers.items[i] != uw_int(current->number)) i++;
    return i;
}

UW_ROUTINE(uw_op_spawn) { return uw_int(spawn(args[0])->number); }
UW_ROUTINE(uw_op_self) { return uw_int(current->number); }
UW_ROUTINE(uw_op_send) { return uw_bool(deliver(args[0], args[1])); }

UW_ROUTINE(uw_op_link) {
    struct process *p = find_process(args[0]);
    if (p && find_watcher(p) == p->watchers.end) append(&p->watchers, uw_int(current->number));
    return uw_bool(p);
}

UW_ROUTINE(uw_op_unlink) {
    struct process *p = find_process(args[0]);
    if (!p) return uw_bool(false);
    size_t at = find_watcher(p);
    if (at < p->watchers.end) memmove(p->watchers.items + at, p->watchers.items + at + 1, (--p->watchers.end - at) * WORD);
    return uw_bool(true);
}

UW_ROUTINE(uw_op_notify) {
    for (size_t i = 0; i < current->watchers.end; i++) deliver(current->watchers.items[i], args[0]);
    return uw_void();
}

UW_ROUTINE(uw_op_set_deadline) {
    double timeout = uw_float_of(args[0]);
    current->deadline = virtual_clock + (timeout > 0 ? timeout : 0);
    current->timer = ++timers;
    return uw_void();
}

UW_ROUTINE(uw_op_peek_signal) { return current->mailbox.items[current->mailbox.start + uw_int_of(args[0])]; }

UW_ROUTINE(uw_op_take_signal) {
    uw_value *oldest = current->mailbox.items + current->mailbox.start++;
    memmove(oldest + 1, oldest, uw_int_of(args[0]) * WORD);
    return uw_void();
}
