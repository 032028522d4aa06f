/* A QEMU plugin that counts instructions. Debian has no header for the few calls that it needs. */
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

#include "counter.h"

struct block;
typedef void translation_hook(uint64_t plugin, struct block *block);
typedef void execution_hook(unsigned cpu, void *data);
typedef void syscall_hook(uint64_t plugin, unsigned cpu, int64_t number, uint64_t first_argument);

size_t qemu_plugin_tb_n_insns(const struct block *block);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t plugin, translation_hook *hook);
void qemu_plugin_register_vcpu_tb_exec_cb(struct block *block, execution_hook *hook, int flags,
					  void *data);
void qemu_plugin_register_vcpu_syscall_cb(uint64_t plugin, syscall_hook *hook);
int qemu_plugin_install(uint64_t plugin);

const int qemu_plugin_version = 1; /* QEMU 6 to 8 */

static uint64_t executed;

static void count(unsigned cpu, void *instructions)
{
	(void)cpu;
	executed += (uintptr_t)instructions;
}

static void translate(uint64_t plugin, struct block *block)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	void *const instructions = (void *)qemu_plugin_tb_n_insns(block);

	(void)plugin;
	qemu_plugin_register_vcpu_tb_exec_cb(block, count, 0, instructions);
}

static void report(uint64_t plugin, unsigned cpu, int64_t number, uint64_t descriptor)
{
	(void)plugin, (void)cpu;
	if (number == COUNTER_SYSCALL && write((int)descriptor, &executed, sizeof(executed)) < 0)
		abort();
}

int qemu_plugin_install(uint64_t plugin)
{
	qemu_plugin_register_vcpu_tb_trans_cb(plugin, translate);
	qemu_plugin_register_vcpu_syscall_cb(plugin, report);
	return 0;
}
