/* Integers of any size, by the methods taught at school. They live in scratch memory, so no
 * loop here makes a new one in each turn. Only functions that say so change their operands. */
#include "unwind.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef uint64_t limb;
typedef unsigned __int128 two_limbs;
enum { LIMB_BITS = 64 };

/* The lowest limb comes first, and the highest is not 0. Zero has no limbs, and is not negative. */
typedef struct {
    limb *limbs;
    size_t length;
    bool negative;
} big;

static const big ONE = {(limb[]){1}, 1, false};

static big blank(size_t length, bool negative) { return (big){uw_scratch(length * sizeof(limb)), length, negative}; }

static big trimmed(big a) {
    while (a.length > 0 && a.limbs[a.length - 1] == 0) a.length--;
    a.negative &= a.length > 0;
    return a;
}

static big big_of(int64_t n) {
    big a = blank(1, n < 0);
    a.limbs[0] = n < 0 ? -(limb)n : (limb)n;
    return trimmed(a);
}

static limb limb_at(big a, size_t index) { return index < a.length ? a.limbs[index] : 0; }
static bool is_one(big a) { return a.length == 1 && a.limbs[0] == 1 && !a.negative; }
static big negated(big a) { return trimmed((big){a.limbs, a.length, !a.negative}); }
static big magnitude(big a) { return (big){a.limbs, a.length, false}; }
static int big_sign(big a) { return a.negative ? -1 : a.length > 0; }

static int64_t bit_length(big a) {
    return a.length == 0 ? 0 : (int64_t)a.length * LIMB_BITS - __builtin_clzll(a.limbs[a.length - 1]);
}

static int compare_magnitudes(big a, big b) {
    for (size_t i = a.length > b.length ? a.length : b.length; i-- > 0;)
        if (limb_at(a, i) != limb_at(b, i)) return limb_at(a, i) < limb_at(b, i) ? -1 : 1;
    return 0;
}

/* These two change a row of limbs by b times a factor, and give what is carried or borrowed beyond it. */
static limb add_multiple(limb *row, big b, limb factor) {
    limb carry = 0;
    for (size_t i = 0; i < b.length; i++) {
        two_limbs sum = (two_limbs)b.limbs[i] * factor + row[i] + carry;
        row[i] = (limb)sum, carry = sum >> LIMB_BITS;
    }
    return carry;
}

static limb subtract_multiple(limb *row, big b, limb factor) {
    limb borrow = 0;
    for (size_t i = 0; i < b.length; i++) {
        two_limbs taken = (two_limbs)b.limbs[i] * factor + borrow;
        borrow = (limb)(taken >> LIMB_BITS) + (row[i] < (limb)taken);
        row[i] -= (limb)taken;
    }
    return borrow;
}

static big plus(big a, big b) {
    if (compare_magnitudes(a, b) < 0) return plus(b, a);
    big sum = blank(a.length + 1, a.negative);
    __int128 carry = 0;
    for (size_t i = 0; i < sum.length; i++, carry >>= LIMB_BITS) {
        __int128 other = limb_at(b, i);
        carry += limb_at(a, i) + (a.negative == b.negative ? other : -other);
        sum.limbs[i] = (limb)carry;
    }
    return trimmed(sum);
}

static big minus(big a, big b) { return plus(a, negated(b)); }

static big times(big a, big b) {
    if (a.length > b.length) return times(b, a);
    if (is_one(a)) return b;
    big product = blank(a.length + b.length, a.negative != b.negative);
    for (size_t i = 0; i < a.length; i++) product.limbs[i + b.length] = add_multiple(product.limbs + i, b, a.limbs[i]);
    return trimmed(product);
}

/* Multiplies by 2^bits into a new integer, which has a limb to spare. A count below 0 is as 0. */
static big shifted_left(big a, int64_t bits) {
    if (bits < 0) bits = 0;
    size_t whole = bits / LIMB_BITS;
    big result = blank(whole + a.length + 2, a.negative);
    result.limbs[whole + a.length] = add_multiple(result.limbs + whole, a, (limb)1 << bits % LIMB_BITS);
    return trimmed(result);
}

/* Drops the lowest bits of the magnitude. */
static big shifted_right(big a, int64_t bits) {
    big result = blank(a.length, a.negative);
    for (size_t i = 0, from = bits / LIMB_BITS; from < a.length; i++, from++)
        result.limbs[i] = ((two_limbs)limb_at(a, from + 1) << LIMB_BITS | a.limbs[from]) >> bits % LIMB_BITS;
    return trimmed(result);
}

/* The two limbs from one at an index downwards, after a shift to the left by less than a limb. */
static two_limbs leading(big a, size_t index, int shift) {
    two_limbs top = (two_limbs)limb_at(a, index) << LIMB_BITS | limb_at(a, index - 1);
    return top << shift | (two_limbs)limb_at(a, index - 2) << shift >> LIMB_BITS;
}

/* Long division of magnitudes. It turns a, which must have a limb to spare, into the remainder.
 * Each limb of the quotient is guessed from the leading bits, and is then at most 2 too large. */
static big reduce_in_place(big a, big b, limb *quotient) {
    if (a.length < b.length) return a;
    int shift = __builtin_clzll(b.limbs[b.length - 1]);
    limb divisor = leading(b, b.length - 1, shift) >> LIMB_BITS;
    a.limbs[a.length++] = 0;
    for (size_t i = a.length - b.length; i-- > 0;) {
        limb *row = a.limbs + i, *top = row + b.length;
        two_limbs estimate = leading(a, i + b.length, shift) / divisor;
        limb guess = estimate > UINT64_MAX ? UINT64_MAX : (limb)estimate;
        for (*top -= subtract_multiple(row, b, guess); *top != 0; guess--) *top += add_multiple(row, b, 1);
        if (quotient) quotient[i] = guess;
    }
    return trimmed(a);
}

typedef struct {
    big quotient, remainder;
} division;

/* The quotient is truncated, so the remainder has the sign of a. b is not 0. */
static division divided(big a, big b) {
    big quotient = blank(a.length, a.negative != b.negative);
    big remainder = reduce_in_place(shifted_left(a, 0), b, quotient.limbs);
    return (division){trimmed(quotient), remainder};
}

static big over(big a, big b) { return divided(a, b).quotient; }

/* These bound the time that one operation takes. */
enum { MOST_BITS = 1 << 22, MOST_GCD_BITS = 1 << 19 };

static _Noreturn void too_large(void) { uw_limit("the number is too large"); }

static big common_divisor(big a, big b) {
    if (compare_magnitudes(a, b) < 0) return common_divisor(b, a);
    a = shifted_left(a, 0), b = shifted_left(b, 0);
    while (b.length > 0) {
        big rest = reduce_in_place(a, b, NULL);
        if (bit_length(rest) > MOST_GCD_BITS) too_large();
        a = b, b = rest;
    }
    return magnitude(a);
}

static big raised(big base, uint64_t count) {
    if (count == 0) return ONE;
    big half = raised(base, count / 2), square = times(half, half);
    return count % 2 ? times(square, base) : square;
}

/* The largest integer whose square is at most a. Newton's method comes down to it from the root of the upper half. */
static big whole_root(big a) {
    const int64_t exact_in_a_float = 52, quarter = bit_length(a) / 4;
    if (bit_length(a) <= exact_in_a_float) return big_of((int64_t)sqrt((double)limb_at(a, 0)));
    big root = shifted_left(plus(whole_root(shifted_right(a, 2 * quarter)), ONE), quarter);
    for (;;) {
        big next = shifted_right(plus(root, over(a, root)), 1);
        if (compare_magnitudes(next, root) >= 0) return root;
        root = next;
    }
}

/* The float nearest to num/den, or of two that are as near, the even one. */
static double nearest_float(big num, big den) {
    const int64_t precision = 53, least_place = -1074;
    int64_t scale = bit_length(num) - bit_length(den);
    scale -= compare_magnitudes(shifted_left(num, -scale), shifted_left(den, scale)) < 0;
    int64_t place = scale - precision + 1 > least_place ? scale - precision + 1 : least_place; /* of the last bit */
    den = shifted_left(den, place);
    division d = divided(shifted_left(num, -place), den);
    limb mantissa = limb_at(d.quotient, 0);
    int side = compare_magnitudes(shifted_left(d.remainder, 1), den);
    mantissa += side > 0 || (side == 0 && mantissa % 2 == 1);
    return ldexp(num.negative ? -(double)mantissa : (double)mantissa, (int)place);
}

/* Decimal digits. A long number is taken in two halves, which is much faster than a digit at a time. */

enum { DIGITS_IN_A_LIMB = 18 };

static big power_of_ten(int64_t n) { return n < 0 ? ONE : raised(big_of(10), n); }

static big from_digits(const char *digits, size_t count) {
    if (count > DIGITS_IN_A_LIMB) {
        size_t low = count / 2, high = count - low;
        return plus(times(from_digits(digits, high), power_of_ten(low)), from_digits(digits + high, low));
    }
    int64_t n = 0;
    for (size_t i = 0; i < count; i++) n = 10 * n + (digits[i] - '0');
    return big_of(n);
}

/* Writes a magnitude, with zeros before it to fill a width. */
static void write_digits(uw_text *out, big a, int width) {
    if (a.length <= 1) {
        uw_text_printf(out, "%0*llu", width > 0 ? width : 0, (unsigned long long)limb_at(a, 0));
        return;
    }
    int low = (int)(a.length / 2 * DIGITS_IN_A_LIMB);
    division halves = divided(a, power_of_ten(low));
    write_digits(out, halves.quotient, width - low);
    write_digits(out, halves.remainder, low);
}
