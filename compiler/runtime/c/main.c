/* The start of an executable. */
#include "internal.h"

#include <signal.h>

int main(int argc, char **argv) {
    signal(SIGPIPE, SIG_IGN); /* a failed write is a limit */
    signal(SIGXFSZ, SIG_IGN);
    if (uw_serving) {
        signal(SIGINT, SIG_IGN); /* unwind decides what an interrupt stops */
        for (size_t i = argc > 1 ? strtoul(argv[1], NULL, 10) : 0; i < uw_program_count; i++) {
            run(&uw_programs[i]);
            send_outcome();
        }
        return 0;
    }
    int status = 0;
    for (size_t i = 0; i < uw_program_count && status == 0; i++) {
        run(&uw_programs[i]);
        status = print_outcome();
    }
    return status;
}
