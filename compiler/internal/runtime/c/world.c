/* Input and output.
 *
 * When serving, standard output carries messages to unwind: a letter, a length
 * in eight bytes, and that many bytes. 'O' is output, 'L' is the log and 'E' is
 * an outcome. 'R' asks for input, and the answer is a length and the bytes.
 * 'C' is a count in eight bytes, and the name of the point that was reached so often. */
#include "internal.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

static struct {
    char bytes[1 << 16];
    size_t start, end;
    bool ended;
} input, output;
size_t consumed;

static bool write_all(int file, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t written = write(file, bytes, length);
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) bytes += written, length -= written;
    }
    return true;
}

static size_t read_some(void *bytes, size_t most) {
    ssize_t got;
    do got = read(STDIN_FILENO, bytes, most);
    while (got < 0 && errno == EINTR);
    return got < 0 ? 0 : got;
}

void receive(void *bytes, size_t length) {
    for (size_t done = 0, got; done < length; done += got)
        if ((got = read_some((char *)bytes + done, length - done)) == 0) _exit(EXIT_FAULT);
}

void send_message(char kind, const void *bytes, size_t length) {
    char head[1 + sizeof length] = {kind};
    memcpy(head + 1, &length, sizeof length);
    if (!write_all(STDOUT_FILENO, head, sizeof head) || !write_all(STDOUT_FILENO, bytes, length)) _exit(EXIT_FAULT);
}

void flush_output(void) {
    size_t length = output.end;
    if (length == 0) return;
    output.end = 0;
    if (serving) {
        send_message('O', output.bytes, length);
    } else if (!write_all(STDOUT_FILENO, output.bytes, length)) {
        fprintf(stderr, "%s: %s\n", unit->reasons.write, strerror(errno));
        exit(3);
    }
}

void uw_write(const char *bytes, size_t length) {
    while (length > 0) {
        if (output.end == sizeof output.bytes) flush_output();
        size_t room = sizeof output.bytes - output.end, part = length < room ? length : room;
        memcpy(output.bytes + output.end, bytes, part);
        output.end += part, bytes += part, length -= part;
    }
}

void uw_warn(const char *bytes, size_t length) {
    flush_output();
    if (serving) send_message('L', bytes, length);
    else write_all(STDERR_FILENO, bytes, length);
}

static void fill_input(void) {
    flush_output(); /* it may hold a prompt */
    input.start = 0;
    if (serving) {
        send_message('R', NULL, 0);
        receive(&input.end, sizeof input.end);
        if (input.end > sizeof input.bytes) _exit(EXIT_FAULT);
        receive(input.bytes, input.end);
    } else {
        input.end = read_some(input.bytes, sizeof input.bytes);
    }
    input.ended = input.end == 0;
}

/* Each program that is served has input of its own. */
static void reset_input(void) { input.start = input.end = consumed = 0, input.ended = false; }

int uw_peek(void) {
    if (input.start == input.end && !input.ended) fill_input();
    return input.ended ? -1 : (unsigned char)input.bytes[input.start];
}

void uw_consume(void) {
    if (input.start < input.end) input.start++, consumed++;
}

UW_ROUTINE(uw_op_peek_byte) { return uw_peek() < 0 ? uw_eof() : uw_int(uw_peek()); }

UW_ROUTINE(uw_op_read_byte) {
    uw_value byte = uw_op_peek_byte(args, count);
    uw_consume();
    return byte;
}

UW_ROUTINE(uw_op_write_byte) {
    char byte = uw_int_of(args[0]);
    uw_write(&byte, 1);
    return uw_void();
}

UW_ROUTINE(uw_op_write) {
    uw_write(uw_string_bytes(args[0]), uw_string_length(args[0]));
    return uw_void();
}

UW_ROUTINE(uw_op_warn) {
    uw_warn(uw_string_bytes(args[0]), uw_string_length(args[0]));
    return uw_void();
}
