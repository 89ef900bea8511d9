/* Prints and compares pairs, lists, variants and actors, as print_data.go and
 * lower_data.go do. It is compiled as the sequel of print.c. */

/* What to do with a pending word. A TEXT is a pointer to one. */
enum { WHOLE, COMPONENT, FIRST_ELEMENT, NEXT_ELEMENT, TEXT };

static void later_text(printer *p, const char *text) { later(p, (uw_value)text, TEXT); }

static void print_element(printer *p, uw_value list, const char *separator) {
    if (uw_kind_of(list) == UW_NIL) {
        uw_text_byte(&p->text, ']');
        return;
    }
    uw_text_puts(&p->text, separator);
    later(p, uw_field(list, 1), NEXT_ELEMENT);
    later(p, uw_field(list, 0), WHOLE);
}

static void print_data(printer *p, uw_value v, bool component) {
    uw_kind kind = uw_kind_of(v);
    if (component && (kind == UW_DATA || kind == UW_FUNCTION)) {
        uw_text_byte(&p->text, '(');
        later_text(p, ")");
    }
    if (kind == UW_NIL || kind == UW_RECORD) {
        uw_text_byte(&p->text, '[');
        later(p, v, FIRST_ELEMENT);
    } else if (kind != UW_DATA) {
        print_value(p, v, false);
    } else if (uw_has_tag(v, "actor")) {
        uw_text_printf(&p->text, "a_%lld", (long long)uw_int_of(uw_field(v, 0)));
    } else if (uw_has_tag(v, "pair")) {
        later(p, uw_field(v, 1), COMPONENT);
        later_text(p, ", ");
        later(p, uw_field(v, 0), COMPONENT);
    } else {
        uw_text_printf(&p->text, "%s ", uw_tag(v));
        later(p, uw_field(v, 0), COMPONENT);
    }
}

static void print_data_line(printer *p, uw_value v) {
    later(p, v, WHOLE);
    while (p->pending.length > 0) {
        uint64_t task = uw_pop(&p->pending);
        v = uw_pop(&p->pending);
        if (task == TEXT)
            uw_text_puts(&p->text, (const char *)v);
        else if (task == FIRST_ELEMENT || task == NEXT_ELEMENT)
            print_element(p, v, task == FIRST_ELEMENT ? "" : "; ");
        else
            print_data(p, v, task == COMPONENT);
    }
    uw_text_byte(&p->text, '\n');
}

UW_ROUTINE(d_data_print_value) {
    printer p = {.dialect = &d_kit};
    print_data_line(&p, args[0]);
    return uw_text_finish(&p.text);
}

UW_ROUTINE(d_print) {
    printer p = {.dialect = &d_kit};
    if (uw_kind_of(args[0]) == UW_STRING) {
        uw_text_add(&p.text, uw_string_bytes(args[0]), uw_string_length(args[0]));
        uw_text_byte(&p.text, '\n');
    } else {
        print_data_line(&p, args[0]);
    }
    uw_write(p.text.bytes, p.text.length);
    return uw_bool(false);
}

static bool are_alike(uw_value a, uw_value b) {
    uw_kind x = uw_kind_of(a), y = uw_kind_of(b);
    if (x == UW_DATA && y == UW_DATA)
        return uw_has_tag(b, uw_tag(a)) || (uw_tag(a)[0] == '`' && uw_tag(b)[0] == '`');
    return x == y || (x | y) == (UW_NIL | UW_RECORD);
}

UW_ROUTINE(d_equal) {
    if (uw_kind_of(args[0]) == UW_FUNCTION || !are_alike(args[0], args[1]))
        uw_stuck("stuck: `=` needs two values of one kind, which are not functions");
    return uw_bool(uw_equal(args[0], args[1], UW_NEVER_EQUAL));
}
