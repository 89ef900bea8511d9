/* The twin of semantics/power.go, which explains the method. */
#include "internal.h"

#include <math.h>

#define STEPS 256

typedef struct {
    double high, low;
} wide;

static const wide step_factor = {0x1.00b1afa5abcbfp+0, -0x1.4f6b2a7609f71p-55}, step_log = {0x1.62e42fefa39efp-9, 0x1.abc9e3b39803fp-64};
static wide factors[STEPS + 1];
static int16_t steps_in[2 * STEPS];

#define IN_LINE static inline __attribute__((always_inline))

IN_LINE wide exact_product(double a, double b) { return (wide){a * b, fma(a, b, -(a * b))}; }

IN_LINE wide exact_sum(double a, double b) {
    double high = a + b, from_b = high - a;
    return (wide){high, (a - (high - from_b)) + (b - from_b)};
}

IN_LINE double from_bits(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

static void fill_tables(void) {
    factors[0].high = 1;
    for (int i = 0; i < STEPS; i++) {
        wide last = factors[i], next = exact_product(last.high, step_factor.high);
        factors[i + 1] = exact_sum(next.high, next.low + last.high * step_factor.low + last.low * step_factor.high);
    }
    for (int i = 0; i < 2 * STEPS; i++) steps_in[i] = round(STEPS * log2(1 + (i + 0.5) / (2 * STEPS)));
}

IN_LINE wide logarithm(double x) {
    const uint64_t fraction = ((uint64_t)1 << 52) - 1;
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    int in_mantissa = steps_in[(bits & fraction) >> 43];
    wide to_next_octave = factors[STEPS - in_mantissa];
    wide left = exact_product(from_bits((bits & fraction) | (uint64_t)1022 << 52), to_next_octave.high);
    double r = left.high - 1, count = ((int)(bits >> 52) - 1023) * STEPS + in_mantissa;

    wide taken = exact_product(count, step_log.high), square = exact_product(r, -r / 2);
    wide first = exact_sum(taken.high, r), second = exact_sum(first.high, square.high);
    double small = taken.low + count * step_log.low + to_next_octave.low / to_next_octave.high + left.low / left.high + square.low +
                   first.low + second.low;
    return exact_sum(second.high, small + r * r * r * (1.0 / 3 - r * (1.0 / 4 - r * (1.0 / 5 - r * (1.0 / 6 - r * (1.0 / 7 - r / 8))))));
}

IN_LINE wide exponential(wide p, int *octaves) {
    double count = rint(p.high * (STEPS / M_LN2));
    double r = fma(-count, step_log.high, p.high), small = p.low - count * step_log.low;
    double later = r * r * (1.0 / 2 + r * (1.0 / 6 + r * (1.0 / 24 + r * (1.0 / 120 + r * (1.0 / 720)))));
    wide factor = factors[(int)count & (STEPS - 1)], second = exact_product(factor.high, r), near = exact_sum(factor.high, second.high);
    near.low += second.low + (factor.low + factor.high * small) * (1 + r + later) + factor.high * later;
    *octaves = (int)count >> 8;
    return near;
}

IN_LINE bool estimate_power(double x, double y, double *result) {
    if (!(0x1p-1000 < x && x < 0x1p1000 && fabs(y) < 0x1p20)) return false;
    if (factors[0].high == 0) fill_tables();
    wide log = logarithm(x), exponent = exact_product(y, log.high);
    exponent.low += y * log.low;
    if (fabs(exponent.high) > 700) return false;
    int octaves;
    wide near = exponential(exponent, &octaves);
    double doubt = 0x1p-68 + fabs(y) * 0x1p-75, rounded = near.high + (near.low - doubt);
    *result = rounded * from_bits((uint64_t)(1023 + octaves) << 52);
    return rounded == near.high + (near.low + doubt);
}

/* Where the processor has an instruction for fma, this copy uses it in place of a call. */
__attribute__((target("fma"))) static bool estimate_power_quickly(double x, double y, double *result) { return estimate_power(x, y, result); }

static double power_in_quadruple(double x, double y) {
    enum { BEYOND_RANGE = 760, FRACTION_BITS = 128 };
    REACH("runtime: power worked out in quadruple precision");
    double whole, fraction = modf(fabs(y), &whole);
    bool in_range = fabs(y * log(fabs(x))) < BEYOND_RANGE;
    if (!in_range || fabs(x) == 1 || (x < 0 && fraction != 0)) return pow(x, y);
    __float128 result = 1, square = x, root = x;
    for (uint64_t n = (uint64_t)whole; n > 0; n /= 2) {
        if (n % 2 == 1) result *= square;
        square *= square;
    }
    for (int bit = 0; fraction > 0 && bit < FRACTION_BITS; bit++) {
        __float128 guess = sqrt((double)root);
        for (int i = 0; i < 2; i++) guess = (guess + root / guess) / 2;
        root = guess;
        fraction *= 2;
        if (fraction >= 1) {
            result *= root;
            fraction--;
        }
    }
    return (double)(y < 0 ? 1 / result : result);
}

double uw_power(double x, double y) {
    if (y == 2) return x * x;
    double result;
    if (!(x > 0 || y == trunc(y))) return power_in_quadruple(x, y);
    bool sure = __builtin_cpu_supports("fma") ? estimate_power_quickly(fabs(x), y, &result) : estimate_power(fabs(x), y, &result);
    if (!sure) return power_in_quadruple(x, y);
    return x < 0 && (int64_t)y % 2 != 0 ? -result : result;
}
