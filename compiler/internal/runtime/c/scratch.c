/* Memory that lasts for one routine, and the texts, stacks and maps made of it. */
#include "internal.h"

#include <stdarg.h>
#include <stdio.h>

struct scratch {
    struct scratch *next;
    _Alignas(16) char bytes[];
};
static struct scratch *scratches;

/* Most routines need so little that it all fits here. */
static _Alignas(16) char arena[16 * KILOBYTE];
static size_t arena_used;

void *uw_scratch(size_t bytes) {
    if (bytes <= sizeof arena - arena_used) {
        char *start = arena + arena_used;
        arena_used += (bytes + 15) & -16;
        return memset(start, 0, bytes);
    }
    check_memory(bytes);
    struct scratch *block = obtain(sizeof *block + bytes);
    block->next = scratches;
    scratches = block;
    return block->bytes;
}

void free_scratch(void) {
    arena_used = 0;
    while (scratches) {
        struct scratch *next = scratches->next;
        release(scratches);
        scratches = next;
    }
}

static void *regrow(const void *from, size_t used, size_t bytes) {
    void *bigger = uw_scratch(bytes);
    if (used > 0) memcpy(bigger, from, used);
    return bigger;
}

/* Gives the end of a text, with room after it for more bytes and a NUL. */
static char *text_room(uw_text *text, size_t more) {
    if (text->length + more >= text->capacity) {
        size_t capacity = 2 * text->capacity + more + 64;
        text->bytes = regrow(text->bytes, text->length, capacity);
        text->capacity = capacity;
    }
    return text->bytes + text->length;
}

void uw_text_add(uw_text *text, const char *bytes, size_t length) {
    if (length == 0) return;
    memcpy(text_room(text, length), bytes, length);
    text->length += length;
}

void uw_text_puts(uw_text *text, const char *string) { uw_text_add(text, string, strlen(string)); }

void uw_text_byte(uw_text *text, char byte) {
    *text_room(text, 1) = byte;
    text->length++;
}

void uw_text_int(uw_text *text, int64_t n) {
    char digits[24], *end = digits + sizeof digits, *first = end;
    for (uint64_t left = n < 0 ? -(uint64_t)n : (uint64_t)n; left > 0 || first == end; left /= 10) *--first = '0' + left % 10;
    if (n < 0) *--first = '-';
    uw_text_add(text, first, end - first);
}

void uw_text_rune(uw_text *text, uint32_t scalar) {
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    int following = (scalar >= 0x80) + (scalar >= 0x800) + (scalar >= 0x10000);
    uw_text_byte(text, lead[following] | scalar >> 6 * following);
    while (following-- > 0) uw_text_byte(text, 0x80 | (scalar >> 6 * following & 0x3f));
}

void uw_text_printf(uw_text *text, const char *format, ...) {
    va_list values;
    va_start(values, format);
    int length = vsnprintf(NULL, 0, format, values);
    va_end(values);
    if (length < 0) uw_out_of_memory();
    char *room = text_room(text, length);
    va_start(values, format);
    text->length += vsnprintf(room, (size_t)length + 1, format, values);
    va_end(values);
}

uw_value uw_text_finish(uw_text *text) { return uw_string(text->bytes, text->length); }

void uw_push(uw_stack *stack, uw_value item) {
    if (stack->length == stack->capacity) {
        stack->capacity = 2 * stack->capacity + 16;
        stack->items = regrow(stack->items, stack->length * WORD, stack->capacity * WORD);
    }
    stack->items[stack->length++] = item;
}

uw_value uw_pop(uw_stack *stack) { return stack->items[--stack->length]; }

struct uw_map_entry {
    uw_value key;
    int64_t number;
    bool used;
};

static struct uw_map_entry *map_entry(const uw_map *map, uw_value key) {
    for (size_t i = key * 0x9e3779b97f4a7c15u >> 32;; i++) {
        struct uw_map_entry *entry = &map->entries[i & (map->capacity - 1)];
        if (!entry->used || entry->key == key) return entry;
    }
}

int64_t *uw_map_at(uw_map *map, uw_value key) {
    if (4 * map->length >= 3 * map->capacity) {
        uw_map before = *map;
        map->capacity = before.capacity ? 2 * before.capacity : 16;
        map->entries = uw_scratch(map->capacity * sizeof *map->entries);
        for (size_t i = 0; i < before.capacity; i++)
            if (before.entries[i].used) *map_entry(map, before.entries[i].key) = before.entries[i];
    }
    struct uw_map_entry *entry = map_entry(map, key);
    if (!entry->used) {
        *entry = (struct uw_map_entry){key, 0, true};
        map->length++;
    }
    return &entry->number;
}
