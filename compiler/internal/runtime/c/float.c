/* The rare cases of the operations on floats, which compiled code does not do in line.
 * The operands are bits, and the result takes the place of the first: it is no value, so no collector may see it. */
#include "internal.h"

#include <math.h>

static double operand(size_t index) {
    double x;
    memcpy(&x, uw_operands + index, sizeof x);
    return x;
}

static uw_value give(double x) {
    memcpy(uw_operands, &x, sizeof x);
    return uw_void();
}

static int64_t truncated(double x, int64_t least, int64_t most) {
    return isnan(x) ? 0 : x <= (double)least ? least : x >= (double)most ? most : (int64_t)x;
}

static int32_t bits_of(size_t index) { return truncated(operand(index), INT32_MIN, INT32_MAX); }

UW_ROUTINE(uw_op_float_modulo) {
    REACH("runtime: rare case of modulo");
    double a = operand(0), b = fabs(operand(1));
    bool whole = fabs(a) < 0x1p63 && 1 <= b && b < 0x1p63 && (int64_t)a == a && (int64_t)b == b;
    double remainder = whole ? copysign((int64_t)a % (int64_t)b, a) : fmod(a, b); /* which takes a bit at a time */
    return give(remainder < 0 ? remainder + b : remainder);
}

UW_ROUTINE(uw_op_float_to_int) {
    uw_operands[0] = uw_int(truncated(operand(0), UW_MIN_INT, UW_MAX_INT));
    return uw_void();
}

UW_ROUTINE(uw_op_float_power) { return give(uw_power(operand(0), operand(1))); }
UW_ROUTINE(uw_op_float_floor) { return give(floor(operand(0))); }
UW_ROUTINE(uw_op_float_and) { return give(bits_of(0) & bits_of(1)); }
UW_ROUTINE(uw_op_float_or) { return give(bits_of(0) | bits_of(1)); }
UW_ROUTINE(uw_op_float_xor) { return give(bits_of(0) ^ bits_of(1)); }
UW_ROUTINE(uw_op_float_shift_left) { return give((int32_t)((uint32_t)bits_of(0) << (bits_of(1) & 31))); }
UW_ROUTINE(uw_op_float_shift_right) { return give(bits_of(0) >> (bits_of(1) & 31)); }
