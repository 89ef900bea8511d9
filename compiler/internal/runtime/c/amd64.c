/* All that the runtime knows of x86-64: crossing between C and compiled code,
 * and finding the roots in compiled code's frames.
 *
 * Compiled code keeps uw_next in r15 and uw_handler in r14. It calls uw_runtime
 * with a routine in rax, the number of operands in rcx and a site in rdx; every general
 * register but those three is kept, and the result is in rax. A handler starts
 * with two words of a frame: the previous one, and its code. */
#include "internal.h"

#define SAVED_REGISTERS 10
#define WORDS_UNDER_FIRST_FRAME 3 /* a return address and a handler */

uw_value uw_c_stack, uw_kept_float;

__asm__(
    "   .pushsection .text\n"
    "   .globl uw_runtime, uw_start, uw_resume, uw_throw, uw_collect, uw_watch\n"
    "   .globl uw_fail_stuck, uw_fail_limit, uw_too_deep, uw_out_of_fuel, uw_out_of_stack\n"
    "   .macro leave_c\n"
    "   and $-16, %rsp\n"
    "   mov %rsp, uw_c_stack(%rip)\n"
    "   mov uw_next(%rip), %r15\n"
    "   mov uw_handler(%rip), %r14\n"
    "   .endm\n"
    "   .macro with_operand register, routine\n"
    "   mov uw_operands(%rip), %rax\n"
    "   mov \\register, (%rax)\n"
    "   lea \\routine(%rip), %rax\n"
    "   jmp uw_runtime\n"
    "   .endm\n"

    "uw_fail_stuck:   with_operand %rcx, uw_op_stuck\n" /* with the reason in rcx */
    "uw_fail_limit:   with_operand %rcx, uw_op_limit\n"
    "uw_too_deep:     with_operand %rcx, uw_op_too_deep\n"
    "uw_out_of_fuel:  with_operand %rcx, uw_op_out_of_fuel\n"
    "uw_out_of_stack: with_operand %rcx, uw_op_out_of_stack\n"
    "uw_collect:\n" /* keeps xmm0, which may be on its way to the new object */
    "   movsd %xmm0, uw_kept_float(%rip)\n"
    "   lea uw_op_collect(%rip), %rax\n"
    "uw_runtime:\n"
    "   .irp r, r13, r12, rbp, r11, r10, r9, r8, rsi, rdi, rbx\n"
    "   push %\\r\n"
    "   .endr\n"
    "   mov %rsp, uw_sp(%rip)\n"
    "   mov %r15, uw_next(%rip)\n"
    "   mov %r14, uw_handler(%rip)\n"
    "   mov %rdx, uw_site(%rip)\n"
    "   mov uw_c_stack(%rip), %rsp\n"
    "   mov %rax, %rdi\n"
    "   mov %rcx, %rsi\n"
    "   call uw_dispatch\n"
    "   mov %rax, %rdi\n"
    "uw_resume:\n"
    "   leave_c\n"
    "   mov %rdi, %rax\n"
    "   movsd uw_kept_float(%rip), %xmm0\n"
    "   mov uw_sp(%rip), %rsp\n"
    "   .irp r, rbx, rdi, rsi, r8, r9, r10, r11, rbp, r12, r13\n"
    "   pop %\\r\n"
    "   .endr\n"
    "   ret\n"

    "uw_watch:\n" /* the old object in rax */
    "   orb $0x80, 3(%rax)\n"
    "   mov uw_watched(%rip), %rcx\n"
    "   mov %rax, (%rcx)\n"
    "   addq $8, uw_watched(%rip)\n"
    "   ret\n"

    "uw_throw:\n"
    "   leave_c\n"
    "   mov %r14, %rsp\n"
    "   pop %r14\n"
    "   pop %rcx\n"
    "   jmp *%rcx\n"

    "uw_start:\n"
    "   leave_c\n"
    "   mov uw_stack_top(%rip), %rsp\n"
    "   lea 1f(%rip), %rax\n"
    "   push %rax\n"
    "   push $0\n"
    "   mov %rsp, %r14\n"
    "   movq $1, uw_calls(%rip)\n" /* the integer 0: the body of a process is no call */
    "   mov %rdi, %rbx\n"
    "   call *8(%rbx)\n"
    "   with_operand %rdi, uw_op_finished\n"
    "1: with_operand %rdi, uw_op_uncaught\n"
    "   .popsection\n");

uw_value *interrupted_stack(const ucontext_t *context) { return (uw_value *)context->uc_mcontext.gregs[REG_RSP]; }

void abandon_stack(ucontext_t *context) {
    extern const char uw_out_of_stack[];
    context->uc_mcontext.gregs[REG_RSP] = (greg_t)uw_stack_top;
    context->uc_mcontext.gregs[REG_RIP] = (greg_t)uw_out_of_stack;
}

/* Which words of a frame, and which registers, hold live values during a call. */
struct frame_map {
    uint64_t slots;
    uint32_t words, registers, first_pinned, pinned;
};

/* A call is followed by a seven-byte no-op that ends with the address of its map. */
static inline const struct frame_map *map_of(uw_value return_address) {
    uint32_t address;
    memcpy(&address, (const char *)return_address + 3, sizeof address);
    return (const struct frame_map *)(uintptr_t)address;
}

void visit_stack(uw_value *sp, uw_value *top, root_visitor visit) {
    REACH_IF(map_of(sp[SAVED_REGISTERS])->registers, "collector: roots in registers");
    for (uint32_t left = map_of(sp[SAVED_REGISTERS])->registers; left; left &= left - 1) visit(sp + __builtin_ctz(left));
    for (sp += SAVED_REGISTERS; sp < top - WORDS_UNDER_FIRST_FRAME;) {
        const struct frame_map *map = map_of(*sp++);
        REACH_IF(map->slots, "collector: roots in the slots of a frame");
        REACH_IF(map->slots >> 32, "collector: roots past the first 32 slots");
        REACH_IF(map->pinned, "collector: roots in pinned words");
        REACH_IF(map->words > map->first_pinned + map->pinned, "collector: frame with a handler");
        for (uint64_t left = map->slots; left; left &= left - 1) visit(sp + __builtin_ctzll(left));
        for (uint32_t i = 0; i < map->pinned; i++) visit(sp + map->first_pinned + i);
        sp += map->words;
    }
}
