/* Making values and taking them apart. */
#include "internal.h"

static uw_value immediate(uw_kind kind, uw_value payload) { return payload << 8 | KIND_INDEX(kind) << 3 | 2; }

uw_kind uw_kind_of(uw_value v) {
    if (v & 1) return UW_INT;
    return is_object(v) ? header_kind(words_of(v)[0]) : (uw_kind)(1 << ((v & 0xff) >> 3));
}

int64_t uw_int_of(uw_value v) { return (int64_t)v >> 1; }
bool uw_bool_of(uw_value v) { return v >> 8; }
uint32_t uw_char_of(uw_value v) { return v >> 8; }

double uw_float_of(uw_value v) {
    double x;
    memcpy(&x, words_of(v) + 1, sizeof x);
    return x;
}

static const char *bytes_in(uw_value flat) { return (const char *)(words_of(flat) + 2); }
const char *uw_string_bytes(uw_value v) { return words_of(v)[0] & ROPE ? flatten(v) : bytes_in(v); }
size_t uw_string_length(uw_value v) { return words_of(v)[1]; }
const char *uw_symbol_text(uw_value v) { return bytes_in(v); }
size_t uw_symbol_length(uw_value v) { return uw_string_length(v); }

/* The tag of some data, or the shape of a record. */
static uw_value symbol_in(uw_value header) { return uw_numbered[header_detail(header)]; }

const char *uw_tag(uw_value data) { return uw_symbol_text(symbol_in(words_of(data)[0])); }
bool uw_has_tag(uw_value any, const char *tag) { return uw_kind_of(any) == UW_DATA && strcmp(uw_tag(any), tag) == 0; }

size_t uw_size(uw_value v) { return header_words(words_of(v)[0]); }
uw_value uw_field(uw_value v, size_t index) { return words_of(v)[1 + index]; }

static const uw_value *labels_in(uw_value header) { return words_of(symbol_in(header)) + 2; }
static const uw_value *labels_of(uw_value record) { return labels_in(words_of(record)[0]); }
const char *uw_label(uw_value record, size_t index) { return uw_symbol_text(labels_of(record)[index]); }

/* Gives the position of a label in a record, or the record's size. */
static size_t find_label(uw_value record, uw_value label) {
    size_t i = 0, size = uw_size(record);
    while (i < size && labels_of(record)[i] != label) i++;
    return i;
}

static uw_value name_of(uw_value function) { return words_of(words_of(function)[1])[-1]; }
const char *uw_function_name(uw_value function) { return uw_symbol_text(name_of(function)); }
size_t uw_function_arity(uw_value function) { return header_detail(words_of(function)[0]); }

uw_value uw_int(int64_t n) { return (uw_value)n << 1 | 1; }
uw_value uw_bool(bool b) { return immediate(UW_BOOL, b); }
uw_value uw_char(uint32_t scalar) { return immediate(UW_CHAR, scalar); }
uw_value uw_void(void) { return immediate(UW_VOID, 0); }
uw_value uw_eof(void) { return immediate(UW_EOF, 0); }
uw_value uw_nil(void) { return immediate(UW_NIL, 0); }

uw_value uw_float(double x) {
    uw_value *object = allocate(UW_FLOAT, 0, 1);
    memcpy(object + 1, &x, sizeof x);
    return (uw_value)object;
}

/* The caller fills in the bytes. */
static uw_value *blank_string(size_t length) {
    size_t words = 2 + length / WORD;
    uw_value *object = allocate(UW_STRING, 0, words);
    object[1] = length;
    object[words] = 0;
    return object;
}

uw_value uw_string(const char *bytes, size_t length) {
    uw_value *object = blank_string(length);
    if (length > 0) memcpy(object + 2, bytes, length);
    return (uw_value)object;
}

uw_value uw_cstring(const char *text) { return uw_string(text, strlen(text)); }

static uw_value structure(uw_kind kind, uw_value symbol, size_t count, const uw_value *fields) {
    if (count > MOST_VALUES) uw_out_of_memory();
    uw_value *object = allocate(kind, header_detail(words_of(symbol)[0]), count);
    for (size_t i = 0; i < count; i++) object[1 + i] = fields[i];
    return (uw_value)object;
}

static uw_value make_record(size_t count, const uw_value *labels, const uw_value *fields) {
    return structure(UW_RECORD, uw_symbol((const char *)labels, count * WORD), count, fields);
}

uw_value uw_data(const char *tag, size_t count, const uw_value *fields) {
    static uw_value latest; /* a list is made of many with one tag */
    if (!latest || strcmp(uw_symbol_text(latest), tag) != 0) latest = uw_symbol(tag, strlen(tag));
    return structure(UW_DATA, latest, count, fields);
}

uw_value uw_record(size_t count, const char *const *labels, const uw_value *fields) {
    uw_value *symbols = uw_scratch(count * WORD);
    for (size_t i = 0; i < count; i++) symbols[i] = uw_symbol(labels[i], strlen(labels[i]));
    return make_record(count, symbols, fields);
}

UW_ROUTINE(uw_op_join) {
    uw_value a = args[0], b = args[1];
    size_t size = uw_size(a), most = size + uw_size(b);
    uw_value *labels = uw_scratch(2 * most * WORD), *fields = labels + most;
    for (size_t i = 0; i < size; i++) labels[i] = labels_of(a)[i], fields[i] = uw_field(a, i);
    for (size_t i = 0; i < uw_size(b); i++) {
        size_t at = find_label(a, labels_of(b)[i]);
        if (at == uw_size(a)) at = size++;
        labels[at] = labels_of(b)[i], fields[at] = uw_field(b, i);
    }
    return make_record(size, labels, fields);
}

UW_ROUTINE(uw_op_fill_tuple) {
    size_t length = uw_int_of(args[0]);
    check_memory(length * WORD);
    uw_value *tuple = allocate(UW_TUPLE, 0, length);
    tuple[0] |= WATCHED;
    for (size_t i = 1; i <= length; i++) tuple[i] = args[1];
    return (uw_value)tuple;
}

/* Raises the data whose tag and fields are the operands. */
UW_ROUTINE(uw_op_fault) { uw_raise(structure(UW_DATA, args[0], count - 1, args + 1)); }
