/* All that the runtime knows of x86-64: crossing between C and compiled code,
 * and finding the roots in compiled code's frames.
 *
 * Compiled code keeps uw_next in r15, uw_ticks in r13 and uw_depth in r12. It
 * calls uw_runtime with a routine in rax, the number of operands in rcx and a
 * site in rdx; every register but those three is kept, and the result is in rax.
 * A handler is three words of a frame: the previous one, its code, the depth. */
#include "internal.h"

#define SAVED_REGISTERS 9
#define WORDS_UNDER_FIRST_FRAME 4 /* a return address and a handler */

uw_value uw_c_stack;

__asm__(
    "   .pushsection .text\n"
    "   .globl uw_runtime, uw_start, uw_resume, uw_throw, uw_unwind, uw_fail_stuck, uw_too_deep\n"
    "   .macro leave_c\n"
    "   and $-16, %rsp\n"
    "   mov %rsp, uw_c_stack(%rip)\n"
    "   mov uw_next(%rip), %r15\n"
    "   mov uw_ticks(%rip), %r13\n"
    "   mov uw_depth(%rip), %r12\n"
    "   .endm\n"

    "uw_too_deep:\n"
    "   lea uw_op_too_deep(%rip), %rax\n"
    "   jmp uw_runtime\n"
    "uw_fail_stuck:\n" /* with the reason in rcx */
    "   mov %rcx, uw_operands(%rip)\n"
    "   lea uw_op_stuck(%rip), %rax\n"
    "uw_runtime:\n"
    "   .irp r, r14, rbp, r11, r10, r9, r8, rsi, rdi, rbx\n"
    "   push %\\r\n"
    "   .endr\n"
    "   mov %rsp, uw_sp(%rip)\n"
    "   mov %r15, uw_next(%rip)\n"
    "   mov %r13, uw_ticks(%rip)\n"
    "   mov %r12, uw_depth(%rip)\n"
    "   mov %rdx, uw_site(%rip)\n"
    "   mov uw_c_stack(%rip), %rsp\n"
    "   mov %rax, %rdi\n"
    "   mov %rcx, %rsi\n"
    "   call uw_dispatch\n"
    "   mov %rax, %rdi\n"
    "uw_resume:\n"
    "   leave_c\n"
    "   mov %rdi, %rax\n"
    "   mov uw_sp(%rip), %rsp\n"
    "   .irp r, rbx, rdi, rsi, r8, r9, r10, r11, rbp, r14\n"
    "   pop %\\r\n"
    "   .endr\n"
    "   ret\n"

    "uw_throw:\n"
    "   leave_c\n"
    "   mov %rdi, %rax\n"
    "uw_unwind:\n" /* with the exception in rax */
    "   mov uw_handler(%rip), %rsp\n"
    "   popq uw_handler(%rip)\n"
    "   pop %rcx\n"
    "   pop %r12\n"
    "   jmp *%rcx\n"

    "uw_start:\n"
    "   leave_c\n"
    "   mov uw_stack_top(%rip), %rsp\n"
    "   lea 1f(%rip), %rax\n"
    "   push %r12\n"
    "   push %rax\n"
    "   push $0\n"
    "   mov %rsp, uw_handler(%rip)\n"
    "   movq $1, uw_calls(%rip)\n" /* the integer 0: the body of a process is no call */
    "   mov %rdi, %rbx\n"
    "   call *8(%rbx)\n"
    "   lea uw_op_finished(%rip), %rcx\n"
    "   jmp 2f\n"
    "1: lea uw_op_uncaught(%rip), %rcx\n"
    "2: mov %rax, uw_operands(%rip)\n"
    "   mov %rcx, %rax\n"
    "   jmp uw_runtime\n"
    "   .popsection\n");

/* Which registers and which runs of slots hold live values during a call. */
struct frame_map {
    uint32_t words, registers, run_count;
    struct {
        uint32_t start, end;
    } runs[];
};

/* A call is followed by a seven-byte no-op that ends with the address of its map. */
static const struct frame_map *map_of(uw_value return_address) {
    uint32_t address;
    memcpy(&address, (const char *)return_address + 3, sizeof address);
    return (const struct frame_map *)(uintptr_t)address;
}

void visit_stack(uw_value *sp, uw_value *top, root_visitor visit) {
    uint32_t registers = map_of(sp[SAVED_REGISTERS])->registers;
    for (int i = 0; i < SAVED_REGISTERS; i++)
        if (registers >> i & 1) visit(sp + i);
    for (sp += SAVED_REGISTERS; sp < top - WORDS_UNDER_FIRST_FRAME;) {
        const struct frame_map *map = map_of(*sp++);
        for (uint32_t run = 0; run < map->run_count; run++)
            for (uint32_t slot = map->runs[run].start; slot < map->runs[run].end; slot++) visit(sp + slot);
        sp += map->words;
    }
}
