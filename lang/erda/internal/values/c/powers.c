/* Square roots and powers, as in package number. This follows reals.c. */

static real square_root(real a) {
    if (is_negative(a)) not_real();
    if (!a.exact) return from_float(sqrt(a.x));
    big top = whole_root(a.num), bottom = whole_root(a.den);
    big top_squared = times(top, top), bottom_squared = times(bottom, bottom);
    if (compare_magnitudes(top_squared, a.num) == 0 && compare_magnitudes(bottom_squared, a.den) == 0) return ratio(top, bottom);
    if (fits_float(a)) return square_root(to_inexact(a));
    double correction = nearest_float(times(a.num, bottom_squared), times(a.den, top_squared));
    return multiply(reduced(top, bottom), from_float(sqrt(correction)));
}

static real exact_power(real x, big y) {
    if (is_exactly(x, -1)) return limb_at(y, 0) % 2 ? x : from_big(ONE);
    if (compare_magnitudes(times(y, big_of(bits_of(x) - 1)), big_of(MOST_BITS)) > 0) too_large();
    big num = raised(x.num, y.limbs[0]), den = raised(x.den, y.limbs[0]);
    return y.negative ? ratio(den, num) : ratio(num, den);
}

/* Below, an integer n stands for n / 2^POINT. */
enum { POINT = 3 * LIMB_BITS };
static const big UNIT = {(limb[]){0, 0, 0, 1}, 4, false};

/* For x from 1/2 to 2, this is 2(z + z^3/3 + z^5/5 + ...), where z is (x-1)/(x+1). */
static big logarithm(big x) {
    big z = over(times(minus(x, UNIT), UNIT), plus(x, UNIT)), square = shifted_right(times(z, z), POINT), sum = big_of(0);
    for (int n = 1; z.length > 0; n += 2) {
        sum = plus(sum, over(z, big_of(n)));
        z = shifted_right(times(z, square), POINT);
    }
    return plus(sum, sum);
}

/* For x from -1 to 1, this is 1 + x + x^2/2! + ... */
static big exponential(big x) {
    big sum = big_of(0), term = UNIT;
    for (int n = 1; term.length > 0; n++) {
        sum = plus(sum, term);
        term = over(shifted_right(times(term, x), POINT), big_of(n));
    }
    return sum;
}

static bool is_a_float(real a) { return !a.exact || (is_exact_integer(a) && bits_of(a) <= 53); }

/* The float nearest to x^y, where x is not negative. pow may be a last digit away from that. */
static double float_power(real x, real y) {
    const int64_t beyond_floats = 1100;
    const int64_t nudge = INT64_C(1) << 62; /* more than the error, so that a result halfway between two floats always goes up */
    if (!is_finite(x) || !is_finite(y) || is_zero(x)) return pow(to_float(x), to_float(y));
    if (is_a_float(x) && is_a_float(y)) return uw_power(to_float(x), to_float(y));
    x = to_exact(x), y = to_exact(y);
    int64_t scale = bit_length(x.num) - bit_length(x.den);
    big ln2 = logarithm(plus(UNIT, UNIT)), near_one = over(shifted_left(x.num, POINT - scale), shifted_left(x.den, scale - POINT));
    big ln_x = plus(logarithm(near_one), times(ln2, big_of(scale)));
    division d = divided(over(times(ln_x, y.num), y.den), ln2);
    if (compare_magnitudes(d.quotient, big_of(beyond_floats)) > 0) return d.quotient.negative ? 0 : INFINITY;
    int64_t twos = big_sign(d.quotient) * (int64_t)limb_at(d.quotient, 0);
    return nearest_float(shifted_left(plus(exponential(d.remainder), big_of(nudge)), twos), shifted_left(UNIT, -twos));
}

static real power(real x, real y) {
    if (is_exactly(y, 0) || is_exactly(x, 1)) return from_big(ONE);
    if (is_one(y.num) && compare_magnitudes(y.den, big_of(2)) == 0) return square_root(x);
    if (is_exactly(x, 0) && is_negative(y)) division_by_zero();
    if (is_exactly(x, 0) && is_positive(y)) return x;
    if (x.exact && is_exact_integer(y)) return exact_power(x, y.num);
    if (is_negative(x) && !is_integer(y)) not_real();
    if (fits_float(x)) x = to_inexact(x);
    if (!is_integer(y)) y = to_inexact(y);
    double size = float_power(absolute(x), y);
    return from_float(is_odd(y) && signbit(to_float(x)) ? -size : size);
}
