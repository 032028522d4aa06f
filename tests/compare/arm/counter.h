/* How a program under qemu-user asks plugin.c for the instructions that it has executed. */
#ifndef TESTS_COMPARE_ARM_COUNTER_H
#define TESTS_COMPARE_ARM_COUNTER_H

/* A system call that Linux lacks. The plugin writes a uint64_t to the descriptor that it names. */
#define COUNTER_SYSCALL 4000

#endif
