/* The table that keeps one symbol for each text, and numbers them. Symbols are never collected. */
#include "internal.h"

static struct {
    uw_value *slots;
    size_t length, capacity;
} symbols;
uw_value *uw_numbered;

static uw_value *symbol_slot(const char *bytes, size_t length) {
    uint64_t hash = 14695981039346656037u; /* FNV-1a */
    for (size_t i = 0; i < length; i++) hash = (hash ^ (unsigned char)bytes[i]) * 1099511628211u;
    for (hash ^= hash >> 32;; hash++) {
        uw_value *slot = &symbols.slots[hash & (symbols.capacity - 1)];
        if (!*slot || (uw_symbol_length(*slot) == length && memcmp(uw_symbol_text(*slot), bytes, length) == 0))
            return slot;
    }
}

static void place_symbol(uw_value symbol) { *symbol_slot(uw_symbol_text(symbol), uw_symbol_length(symbol)) = symbol; }

static void add_symbol(uw_value symbol) {
    if (2 * (symbols.length + 1) > symbols.capacity) {
        uw_value *before = symbols.slots;
        size_t old_capacity = symbols.capacity, capacity = before ? 2 * old_capacity : 64;
        uw_numbered = enlarge(uw_numbered, capacity / 2 * WORD);
        symbols.slots = obtain(capacity * WORD);
        symbols.capacity = capacity;
        for (size_t i = 0; i < old_capacity; i++)
            if (before[i]) place_symbol(before[i]);
        release(before);
    }
    place_symbol(symbol);
    uw_numbered[symbols.length++] = symbol;
}

void intern_static_symbols(void) {
    for (size_t i = 0; i < unit->symbol_count; i++) add_symbol(unit->symbols[i]);
}

uw_value uw_symbol(const char *bytes, size_t length) {
    if (length == 0) bytes = "";
    uw_value known = symbols.slots ? *symbol_slot(bytes, length) : 0;
    if (known) return known;
    if (symbols.length > LARGEST_DETAIL) uw_out_of_memory();
    uw_value *symbol = obtain(2 * WORD + length + 1);
    symbol[0] = make_header(UW_SYMBOL, symbols.length, 0);
    symbol[1] = length;
    memcpy(symbol + 2, bytes, length);
    add_symbol((uw_value)symbol);
    return (uw_value)symbol;
}
