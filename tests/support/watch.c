/* The pages are closed. A store opens them for its one instruction, and a load ends the watch. */
#include "support/watch.h"

#include <signal.h>
#include <sys/mman.h>
#include <ucontext.h>

#include "support/unit.h"

#define FAULT_WAS_A_STORE 2
#define SINGLE_STEP 0x100

static uint8_t *memory;
static size_t length;
static volatile sig_atomic_t was_read;
static struct sigaction old_fault, old_trap;

static void on_fault(int signal, siginfo_t *info, void *context)
{
	if ((uintptr_t)info->si_addr - (uintptr_t)memory >= length)
		sigaction(SIGSEGV, &old_fault, NULL);
	mprotect(memory, length, PROT_READ | PROT_WRITE);
#ifdef __x86_64__
	greg_t *registers = ((ucontext_t *)context)->uc_mcontext.gregs;

	if (registers[REG_ERR] & FAULT_WAS_A_STORE) {
		registers[REG_EFL] |= SINGLE_STEP;
		return;
	}
#endif
	was_read = true;
}

static void on_trap(int signal, siginfo_t *info, void *context)
{
#ifdef __x86_64__
	((ucontext_t *)context)->uc_mcontext.gregs[REG_EFL] &= ~SINGLE_STEP;
#endif
	mprotect(memory, length, PROT_NONE);
}

uint8_t *watch_open(size_t size)
{
	length = size;
	memory = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	assert_true(memory != MAP_FAILED);
	return memory;
}

void watch_close(void)
{
	munmap(memory, length);
}

void watch_begin(void)
{
	sigaction(SIGSEGV, &(struct sigaction){ .sa_sigaction = on_fault, .sa_flags = SA_SIGINFO },
		  &old_fault);
	sigaction(SIGTRAP, &(struct sigaction){ .sa_sigaction = on_trap, .sa_flags = SA_SIGINFO },
		  &old_trap);
	was_read = false;
	mprotect(memory, length, PROT_NONE);
}

bool watch_end(void)
{
	mprotect(memory, length, PROT_READ | PROT_WRITE);
	sigaction(SIGSEGV, &old_fault, NULL);
	sigaction(SIGTRAP, &old_trap, NULL);
	return was_read;
}
