/* Numbers as values, and the routines on them, as in numbers.go and package number. This follows numerals.c. */

#define NUMBER "number"

static _Noreturn void throw_contract(const char *who, const char *message, uw_value given);

/* A magnitude is kept as a string of bytes, highest first. */
static big from_bytes(uw_value s, bool negative) {
    const unsigned char *bytes = (const unsigned char *)uw_string_bytes(s);
    size_t length = uw_string_length(s);
    big a = blank((length + sizeof(limb) - 1) / sizeof(limb), negative);
    for (size_t i = 0; i < length; i++) ((unsigned char *)a.limbs)[i] = bytes[length - 1 - i];
    return a;
}

static uw_value to_bytes(big a) {
    size_t length = (bit_length(a) + 7) / 8;
    char *bytes = uw_scratch(length);
    for (size_t i = 0; i < length; i++) bytes[length - 1 - i] = ((const char *)a.limbs)[i];
    return uw_string(bytes, length);
}

static bool is_number(uw_value v) { return uw_kind_of(v) & (UW_INT | UW_FLOAT) || uw_has_tag(v, NUMBER); }

static real to_real(uw_value v) {
    if (uw_kind_of(v) == UW_INT) return from_int(uw_int_of(v));
    if (uw_kind_of(v) == UW_FLOAT) return from_float(uw_float_of(v));
    return ratio(from_bytes(uw_field(v, 1), uw_bool_of(uw_field(v, 0))), from_bytes(uw_field(v, 2), false));
}

static uw_value from_real(real a) {
    if (!a.exact) return uw_float(a.x);
    limb low = limb_at(a.num, 0);
    if (is_one(a.den) && a.num.length <= 1 && low <= (limb)UW_MAX_INT + a.num.negative) return uw_int(big_sign(a.num) * (int64_t)low);
    return uw_data(NUMBER, 3, (uw_value[]){uw_bool(a.num.negative), to_bytes(a.num), to_bytes(a.den)});
}

typedef enum { ANY_NUMBER, RATIONAL, INTEGER } sort;

/* A function has one of combine, unary, test and orders. With fewer than two arguments, combine may start from first. */
static const struct function {
    const char *name;
    sort takes;
    real (*combine)(real, real), (*unary)(real);
    bool (*test)(real), has_first;
    int first, orders;
} functions[] = {
    {"+", ANY_NUMBER, .combine = add, .has_first = true, .first = 0},
    {"-", ANY_NUMBER, .combine = subtract, .has_first = true, .first = 0},
    {"*", ANY_NUMBER, .combine = multiply, .has_first = true, .first = 1},
    {"/", ANY_NUMBER, .combine = divide, .has_first = true, .first = 1},
    {"=", ANY_NUMBER, .orders = LEVEL},
    {"<", ANY_NUMBER, .orders = BELOW},
    {">", ANY_NUMBER, .orders = ABOVE},
    {"<=", ANY_NUMBER, .orders = BELOW | LEVEL},
    {">=", ANY_NUMBER, .orders = ABOVE | LEVEL},
    {"gcd", RATIONAL, .combine = gcd, .has_first = true, .first = 0},
    {"quotient", INTEGER, .combine = quotient_of},
    {"remainder", INTEGER, .combine = remainder_of},
    {"modulo", INTEGER, .combine = modulo},
    {"expt", ANY_NUMBER, .combine = power},
    {"min", ANY_NUMBER, .combine = least},
    {"max", ANY_NUMBER, .combine = greatest},
    {"add1", ANY_NUMBER, .unary = add1},
    {"sub1", ANY_NUMBER, .unary = sub1},
    {"abs", ANY_NUMBER, .unary = absolute},
    {"sqrt", ANY_NUMBER, .unary = square_root},
    {"floor", ANY_NUMBER, .unary = round_down},
    {"ceiling", ANY_NUMBER, .unary = round_up},
    {"round", ANY_NUMBER, .unary = round_to_even},
    {"truncate", ANY_NUMBER, .unary = round_inwards},
    {"numerator", RATIONAL, .unary = numerator},
    {"denominator", RATIONAL, .unary = denominator},
    {"exact->inexact", ANY_NUMBER, .unary = to_inexact},
    {"inexact->exact", RATIONAL, .unary = to_exact},
    {"zero?", ANY_NUMBER, .test = is_zero},
    {"positive?", ANY_NUMBER, .test = is_positive},
    {"negative?", ANY_NUMBER, .test = is_negative},
    {"even?", INTEGER, .test = is_even},
    {"odd?", INTEGER, .test = is_odd},
    {"integer?", ANY_NUMBER, .test = is_integer},
    {"exact?", ANY_NUMBER, .test = is_exact},
    {"inexact?", ANY_NUMBER, .test = is_inexact},
};

static const struct function *running;

static _Noreturn void division_by_zero(void) {
    uw_text text = {0};
    uw_text_printf(&text, "%s: division by zero", running->name);
    uw_raise(uw_data("exn:fail:contract:divide-by-zero", 1, (uw_value[]){uw_text_finish(&text)}));
}

static real argument(uw_value v) {
    static const char *const complaints[] = {"expected a number, given", "expected a rational number, given", "expected an integer, given"};
    if (is_number(v)) {
        real a = to_real(v);
        if (running->takes == ANY_NUMBER || (running->takes == RATIONAL ? is_finite(a) : is_integer(a))) return a;
    }
    throw_contract(running->name, complaints[running->takes], v);
}

UW_ROUTINE(erda_calculate) {
    for (running = functions; strcmp(running->name, uw_string_bytes(args[0])) != 0;) running++;
    real *reals = uw_scratch(count * sizeof *reals), *end = reals + count;
    for (size_t i = 1; i < count; i++) reals[i] = argument(args[i]);
    if (running->has_first && count - 1 < 2) *reals = from_int(running->first);
    else reals++;
    if (running->test) return uw_bool(running->test(*reals));
    if (running->unary) return from_real(bounded(running->unary(*reals)));
    for (; reals + 1 < end; reals++) {
        if (running->combine) reals[1] = bounded(running->combine(reals[0], reals[1]));
        else if (!(compare(reals[0], reals[1]) & running->orders)) return uw_bool(false);
    }
    return running->combine ? from_real(*reals) : uw_bool(true);
}

UW_ROUTINE(erda_string_to_number) {
    const size_t few_digits = 18, length = uw_string_length(args[0]);
    const char *text = uw_string_bytes(args[0]);
    size_t digits = 0;
    int64_t n = 0;
    for (; digits < few_digits && '0' <= text[digits] && text[digits] <= '9'; digits++) n = 10 * n + (text[digits] - '0');
    if (digits > 0 && digits == length) return uw_int(n);
    real a;
    return read_real(text, length, &a) ? from_real(a) : uw_bool(false);
}
