/* Racket's real numbers and their arithmetic, as in package number. This follows integers.c. */

/* A real is num/den in lowest terms, with den positive, or else is the float x. */
typedef struct {
    bool exact;
    big num, den;
    double x;
} real;

static _Noreturn void division_by_zero(void);
static _Noreturn void not_real(void) { uw_limit("the number is complex, and only real numbers are available"); }

static real from_float(double x) { return (real){.x = isnan(x) ? NAN : x}; }
static real from_big(big n) { return (real){true, n, ONE, 0}; }
static real from_int(int64_t n) { return from_big(big_of(n)); }
static real ratio(big num, big den) { return (real){true, den.negative ? negated(num) : num, magnitude(den), 0}; }

static real reduced(big num, big den) {
    if (is_one(den)) return from_big(num);
    big common = common_divisor(num, den);
    return ratio(over(num, common), over(den, common));
}

static int64_t bits_of(real a) { return bit_length(compare_magnitudes(a.num, a.den) > 0 ? a.num : a.den); }

static real bounded(real a) {
    if (bits_of(a) > MOST_BITS) too_large();
    return a;
}

static bool is_exact(real a) { return a.exact; }
static bool is_inexact(real a) { return !a.exact; }
static bool is_finite(real a) { return isfinite(a.x); }
static bool is_exact_integer(real a) { return a.exact && is_one(a.den); }
static bool is_integer(real a) { return a.exact ? is_one(a.den) : is_finite(a) && a.x == trunc(a.x); }

/* n is -1, 0 or 1. */
static bool is_exactly(real a, int n) { return is_exact_integer(a) && big_sign(a.num) == n && bit_length(a.num) <= 1; }

static double to_float(real a) {
    if (!a.exact) return a.x;
    if (is_one(a.den) && a.num.length <= 1) return big_sign(a.num) * (double)limb_at(a.num, 0);
    return nearest_float(a.num, a.den);
}

static real to_inexact(real a) { return from_float(to_float(a)); }

/* a is finite. */
static real to_exact(real a) {
    const int precision = 53;
    if (a.exact) return a;
    int scale;
    big mantissa = big_of((int64_t)ldexp(frexp(a.x, &scale), precision));
    return reduced(shifted_left(mantissa, scale - precision), shifted_left(ONE, precision - scale));
}

static bool fits_float(real a) {
    const int64_t widest = 1023;
    return llabs(bit_length(a.num) - (is_one(a.den) ? 0 : bit_length(a.den))) <= widest;
}

/* -1, 0 or 1, or NaN for NaN. */
static double sign_of(real a) { return a.exact ? big_sign(a.num) : isnan(a.x) ? a.x : (a.x > 0) - (a.x < 0); }
static bool is_zero(real a) { return sign_of(a) == 0; }
static bool is_positive(real a) { return sign_of(a) > 0; }
static bool is_negative(real a) { return sign_of(a) < 0; }
static bool is_odd(real a) { return is_integer(a) && limb_at(to_exact(a).num, 0) % 2 == 1; }
static bool is_even(real a) { return !is_odd(a); }

typedef enum { UNORDERED = 0, BELOW = 1, LEVEL = 2, ABOVE = 4 } order;

static order compare(real a, real b) {
    if ((!a.exact && !b.exact) || !is_finite(a) || !is_finite(b)) /* beside an infinity, an exact number is as good as 0 */
        return a.x < b.x ? BELOW : a.x > b.x ? ABOVE : a.x == b.x ? LEVEL : UNORDERED;
    a = to_exact(a), b = to_exact(b);
    big difference = minus(times(a.num, b.den), times(b.num, a.den));
    return difference.negative ? BELOW : difference.length > 0 ? ABOVE : LEVEL;
}

/* Does an operation where one of a and b is a float. The other becomes one too, unless it is out of their range. */
static real mixed(real a, real b, real (*operation)(real, real)) {
    if (fits_float(a) && fits_float(b)) return operation(to_inexact(a), to_inexact(b));
    if (is_finite(a) && is_finite(b) && !is_zero(a) && !is_zero(b)) return to_inexact(operation(to_exact(a), to_exact(b)));
    /* Beside a zero, an infinity or NaN, only its sign counts. */
    return a.exact ? operation(from_float(sign_of(a)), b) : operation(a, from_float(sign_of(b)));
}

static real add(real a, real b) {
    if (is_exactly(a, 0)) return b;
    if (is_exactly(b, 0)) return a;
    if (a.exact && b.exact) return reduced(plus(times(a.num, b.den), times(b.num, a.den)), times(a.den, b.den));
    if (a.exact == b.exact || is_zero(a) || is_zero(b)) return from_float(to_float(a) + to_float(b));
    return mixed(a, b, add);
}

static real negate(real a) { return a.exact ? ratio(negated(a.num), a.den) : from_float(-a.x); }
static real subtract(real a, real b) { return add(a, negate(b)); }
static real add1(real a) { return add(a, from_big(ONE)); }
static real sub1(real a) { return subtract(a, from_big(ONE)); }
static real absolute(real a) { return a.num.negative || signbit(a.x) ? negate(a) : a; }

static real multiply(real a, real b) {
    if (is_exactly(a, 0) || is_exactly(b, 0)) return from_int(0);
    if (a.exact != b.exact) return mixed(a, b, multiply);
    return a.exact ? reduced(times(a.num, b.num), times(a.den, b.den)) : from_float(a.x * b.x);
}

static real divide(real a, real b) {
    if (is_exactly(b, 0)) division_by_zero();
    if (is_exactly(a, 0)) return a;
    if (a.exact != b.exact) return mixed(a, b, divide);
    return a.exact ? reduced(times(a.num, b.den), times(a.den, b.num)) : from_float(a.x / b.x);
}

static real round_down(real a) {
    if (!a.exact) return from_float(floor(a.x));
    division d = divided(a.num, a.den);
    return from_big(d.remainder.negative ? minus(d.quotient, ONE) : d.quotient);
}

static real round_up(real a) { return negate(round_down(negate(a))); }
static real round_inwards(real a) { return is_negative(a) ? round_up(a) : round_down(a); }

static real round_to_even(real a) {
    if (!a.exact) return from_float(rint(a.x));
    real below = round_down(a);
    int side = compare_magnitudes(shifted_left(minus(a.num, times(below.num, a.den)), 1), a.den);
    return side > 0 || (side == 0 && is_odd(below)) ? add1(below) : below;
}

static real quotient_of(real a, real b) {
    if (is_zero(b)) division_by_zero();
    return a.exact && b.exact ? from_big(over(a.num, b.num)) : round_inwards(divide(a, b));
}

static real remainder_of(real a, real b) {
    if (is_zero(b)) division_by_zero();
    if (is_exactly(a, 0) || is_exactly(b, 1) || is_exactly(b, -1)) return from_int(0);
    if (a.exact && b.exact) return from_big(divided(a.num, b.num).remainder);
    return from_float(fmod(to_float(a), to_float(b)) + 0.0); /* never -0.0 */
}

static real modulo(real a, real b) {
    real rest = remainder_of(a, b);
    return sign_of(rest) * sign_of(b) < 0 ? add(rest, b) : rest;
}

static real gcd(real a, real b) {
    if (!a.exact || !b.exact) return to_inexact(gcd(to_exact(a), to_exact(b)));
    return ratio(common_divisor(a.num, b.num), times(a.den, over(b.den, common_divisor(a.den, b.den))));
}

static real extreme(real a, real b, order side) {
    if (a.exact != b.exact) a = to_inexact(a), b = to_inexact(b);
    return isnan(a.x) || compare(a, b) == side ? a : b;
}

static real least(real a, real b) { return extreme(a, b, BELOW); }
static real greatest(real a, real b) { return extreme(a, b, ABOVE); }
static real numerator(real a) { return is_integer(a) ? a : a.exact ? from_big(a.num) : to_inexact(numerator(to_exact(a))); }
static real denominator(real a) { return a.exact ? from_big(a.den) : to_inexact(denominator(to_exact(a))); }
