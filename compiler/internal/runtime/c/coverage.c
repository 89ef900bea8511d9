/* Sending the counts of the points that REACH and REACH_IF declare. */
#include "internal.h"

void send_counts(void) {
#ifdef COUNTING
    extern struct point __start_uw_points[], __stop_uw_points[]; /* the linker gathers the section */
    for (struct point *p = __start_uw_points; p < __stop_uw_points; p++) send_message('C', p, sizeof p->times + strlen(p->name));
#endif
}
