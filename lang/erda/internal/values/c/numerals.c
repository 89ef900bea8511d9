/* Reading and writing numbers, as in package number. This follows reals.c. Every text here ends with a NUL. */
#include <stdio.h>
#include <strings.h>

#define DIGITS "0123456789"

static bool among(char byte, const char *bytes) { return byte != 0 && strchr(bytes, byte) != NULL; }

/* Each of these gives the end of what it is named for, or its start if that is not there. */
static const char *after_digits(const char *text) { return text + strspn(text, DIGITS); }

static const char *after_exponent(const char *text) {
    if (!among(*text, "esdflESDFL")) return text;
    const char *digits = text + 1 + among(text[1], "+-");
    return among(*digits, DIGITS) ? after_digits(digits) : text;
}

static const char *after_real(const char *text) {
    const char *start = text + among(*text, "+-"), *end = after_digits(start);
    bool named = strncasecmp(start, "inf.", 4) == 0 || strncasecmp(start, "nan.", 4) == 0;
    if (named && start > text && among(start[4], "0fF")) return start + 5;
    if (*end == '/' && end > start && among(end[1], DIGITS)) end = after_digits(end + 1);
    else if (*end == '.' && (end > start || among(end[1], DIGITS))) end = after_digits(end + 1);
    return end > start ? after_exponent(end) : text;
}

/* Whether text is a sign, perhaps a number, and then i as the last thing before end. */
static bool is_imaginary(const char *text, const char *end) {
    return among(*text, "+-") && among(end[-1], "iI") && (text + 2 == end || after_real(text) + 1 == end);
}

static bool is_numeral(const char *text, size_t length) {
    const char *end = text + length, *rest = after_real(text);
    if (is_imaginary(text, end)) return true;
    if (rest == text) return false;
    return rest == end || is_imaginary(rest, end) || (*rest == '@' && rest + 1 < end && after_real(rest + 1) == end);
}

/* Gives false for a fraction over 0. */
static bool read_unsigned(const char *text, real *result) {
    if (among(*text, "iInN")) {
        *result = from_float(among(*text, "iI") ? INFINITY : NAN);
        return true;
    }
    const char *end = after_digits(text), *second = end + 1;
    big num = from_digits(text, end - text), den = ONE;
    bool has_point = *end == '.';
    if (among(*end, "./")) end = after_digits(second);
    int64_t decimals = has_point ? end - second : 0;
    if (has_point) num = plus(times(num, power_of_ten(decimals)), from_digits(second, decimals));
    else if (second[-1] == '/') den = from_digits(second, end - second);
    if (den.length == 0) return false;
    if (!has_point && *end == 0) {
        *result = bounded(reduced(num, den));
        return true;
    }
    double farthest = (double)strlen(text) + 400; /* from there on, the result is 0 or infinite */
    int64_t exponent = (*end == 0 ? 0 : (int64_t)fmax(-farthest, fmin(strtod(end + 1, NULL), farthest))) - decimals;
    *result = from_float(nearest_float(times(num, power_of_ten(exponent)), times(den, power_of_ten(-exponent))));
    return true;
}

static bool read_real(const char *text, size_t length, real *result) {
    if (!is_numeral(text, length)) return false;
    if (*after_real(text) != 0) not_real();
    if (length > MOST_BITS / 3) too_large();
    if (!read_unsigned(text + among(*text, "+-"), result)) return false;
    if (*text == '-') *result = negate(*result);
    return true;
}

static bool reads_as(double x, long long digits, int place) {
    char text[48];
    snprintf(text, sizeof text, "%llde%d", digits, place);
    return strtod(text, NULL) == x;
}

/* The fewest digits that read back as x, but for zeros at their end, and the power of ten of the last.
 * Of two that are equally near, the larger. */
static long long enough_digits(double x, int *place) {
    char all[64];
    snprintf(all, sizeof all, "%.40e", x);
    *place = atoi(strchr(all, 'e') + 1);
    long long below = all[0] - '0';
    for (const char *next = all + 2;; below = 10 * below + (*next++ - '0'), --*place) {
        if (isnormal(x) && next - all <= DBL_DIG) continue; /* no two numerals of so many digits read as one number */
        long long nearer = below + (*next >= '5'), farther = below + (*next < '5');
        if (reads_as(x, nearer, *place)) return nearer;
        if (reads_as(x, farther, *place)) return farther;
    }
}

/* x is finite and not negative. */
static void write_float(uw_text *out, double x) {
    int place;
    long long shortest = enough_digits(x, &place);
    for (; shortest > 0 && shortest % 10 == 0; shortest /= 10) place++;
    char digits[24];
    int count = snprintf(digits, sizeof digits, "%lld", shortest), whole = count + place, exponent = whole - 1;
    const char *zeros = "0000000000000";
    if (exponent < -4 || (exponent > 13 && exponent > count + 2))
        uw_text_printf(out, "%c%s%se%+d", digits[0], count > 1 ? "." : "", digits + 1, exponent);
    else if (whole <= 0) uw_text_printf(out, "0.%.*s%s", -whole, zeros, digits);
    else if (whole < count) uw_text_printf(out, "%.*s.%s", whole, digits, digits + whole);
    else uw_text_printf(out, "%s%.*s.0", digits, place, zeros);
}

static void write_real(uw_text *out, real a) {
    if (a.num.negative || signbit(a.x)) uw_text_byte(out, '-');
    else if (!is_finite(a)) uw_text_byte(out, '+');
    if (a.exact) write_digits(out, a.num, 0);
    else if (is_finite(a)) write_float(out, fabs(a.x));
    else uw_text_puts(out, isnan(a.x) ? "nan.0" : "inf.0");
    if (a.exact && !is_one(a.den)) {
        uw_text_byte(out, '/');
        write_digits(out, a.den, 0);
    }
}
