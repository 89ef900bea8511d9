/* The start of an executable. One that was linked with a unit runs it and prints.
 * One that was not is a host: it reads a unit from unwind, and reports back. */
#include "internal.h"

#include <stdio.h>
#include <sys/mman.h>

extern const struct unit uw_unit __attribute__((weak));
const struct unit *unit;
bool serving;

/* An image is sent as its address, the sizes of its code and of its data, and
 * then those two. The data ends with the unit. */
static const struct unit *load_image(void) {
    struct {
        char *start;
        size_t code, data;
    } image;
    receive(&image, sizeof image);
    size_t bytes = image.code + image.data;
    if (mmap(image.start, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0) == image.start) {
        receive(image.start, bytes);
        if (mprotect(image.start, image.code, PROT_READ | PROT_EXEC) == 0) return (const struct unit *)(image.start + bytes) - 1;
    }
    perror("cannot load the program");
    exit(EXIT_FAULT);
}

static char **arguments;

const char *const *uw_arguments(void) { return (const char *const *)arguments; }

int main(int argc, char **argv) {
    serving = !&uw_unit;
    if (!serving && argc > 0) arguments = argv + 1;
    handle_signals();
    unit = serving ? load_image() : &uw_unit;
    uw_operands = unit->operands;
    int status = 0;
    for (size_t i = serving && argc > 1 ? strtoul(argv[1], NULL, 10) : 0; i < unit->program_count && status == 0; i++) {
        run(&unit->programs[i]);
        if (i + 1 == unit->program_count) send_counts(); /* unwind stops listening at the last outcome */
        if (serving) send_outcome();
        else status = print_outcome();
    }
    return status;
}
