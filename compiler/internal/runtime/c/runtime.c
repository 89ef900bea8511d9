/* The runtime is one translation unit, so that its small functions are inlined.
 * A part may use the static functions of those before it. */
#define _GNU_SOURCE

#include "memory.c"
#include "collect.c"
#include "compact.c"
#include "stress.c"
#include "value.c"
#include "symbol.c"
#include "scratch.c"
#include "text.c"
#include "float.c"
#include "power.c"
#include "equal.c"
#include "world.c"
#include "process.c"
#include "run.c"
#include "report.c"
#include "coverage.c"
#include "signals.c"
#include "amd64.c"
#include "main.c"
