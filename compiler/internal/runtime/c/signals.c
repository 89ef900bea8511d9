/* What compiled code would otherwise have to look out for, in every call and every loop. */
#include "internal.h"

#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

static pid_t parent;

/* Compiled code has run into the guard below its stack. Any other fault comes again, and is fatal. */
static void on_fault(int number, siginfo_t *info, void *context) {
    if (is_on_program_stack(info->si_addr) && is_on_program_stack(interrupted_stack(context))) abandon_stack(context);
    else signal(number, SIG_DFL);
}

/* A program that prints and then computes for long should be seen to print.
 * While compiled code is running, no C function is, and so any may be called. */
static void on_tick(int number __attribute__((unused)), siginfo_t *info __attribute__((unused)), void *context) {
    if (serving && getppid() != parent) _exit(EXIT_FAULT);
    if (is_on_program_stack(interrupted_stack(context))) flush_output();
}

static void handle(int number, void (*handler)(int, siginfo_t *, void *)) {
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    sigset_t just_this;
    sigfillset(&action.sa_mask);
    sigdelset(&action.sa_mask, SIGINT), sigdelset(&action.sa_mask, SIGTERM); /* a write may block for ever */
    sigaction(number, &action, NULL);
    sigemptyset(&just_this), sigaddset(&just_this, number);
    sigprocmask(SIG_UNBLOCK, &just_this, NULL);
}

void handle_signals(void) {
    static char stack[1 << 17];
    const struct timeval tick = {.tv_usec = 50000};
    parent = getppid();
    signal(SIGPIPE, SIG_IGN); /* a failed write is a limit */
    signal(SIGXFSZ, SIG_IGN);
    if (serving) signal(SIGINT, SIG_IGN); /* unwind decides what an interrupt stops */
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    handle(SIGSEGV, on_fault);
    handle(SIGALRM, on_tick);
    setitimer(ITIMER_REAL, &(struct itimerval){tick, tick}, NULL);
}
