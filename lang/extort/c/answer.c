/* Prints Extort's answers in native code, as answer.go does for the Go engines. */
#include "unwind.h"

static const char *const character_names[128] = {
    [0] = "nul",   [8] = "backspace", [9] = "tab",    [10] = "newline", [11] = "vtab",
    [12] = "page", [13] = "return",   [32] = "space", [127] = "rubout",
};

static void show_character(uw_text *text, uint32_t c) {
    uw_text_puts(text, "#\\");
    if (c < 128 && character_names[c])
        uw_text_puts(text, character_names[c]);
    else
        uw_text_rune(text, c);
}

static void show(uw_text *text, uw_value v) {
    switch (uw_kind_of(v)) {
    case UW_INT:
        uw_text_printf(text, "%lld", (long long)uw_int_of(v));
        break;
    case UW_BOOL:
        uw_text_puts(text, uw_bool_of(v) ? "#t" : "#f");
        break;
    case UW_CHAR:
        show_character(text, uw_char_of(v));
        break;
    case UW_EOF:
        uw_text_puts(text, "#<eof>");
        break;
    case UW_VOID:
        uw_text_puts(text, "#<void>");
        break;
    default:
        uw_text_puts(text, "err");
    }
}

UW_ROUTINE(extort_print_answer) {
    if (uw_kind_of(args[0]) == UW_VOID)
        return uw_cstring("");
    uw_text text = {0};
    show(&text, args[0]);
    uw_text_byte(&text, '\n');
    return uw_text_finish(&text);
}

UW_ROUTINE(extort_explain_err) {
    uw_text text = {0};
    uw_text_puts(&text, uw_string_bytes(uw_field(args[0], 0)));
    show(&text, uw_field(args[0], 1));
    return uw_text_finish(&text);
}
