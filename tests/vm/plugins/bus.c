/*
 * A QEMU plugin that counts what the guest's programs do to the card's memory, as a CPU with
 * write-combining would put it on the bus. Stores gather in a few 64-byte buffers. One that fills
 * leaves as a full burst, and any other as a partial burst.
 *
 * The argument counts=FILE names the file that holds `struct bus`. The host reads and zeroes it.
 */
#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define BUFFERS 4
#define BURST 64

/* The guest is x86-64, and its cards lie above its RAM, whose size guest.py sets. */
#define RAM_END (UINT64_C(512) << 20)
#define PIE_START (UINT64_C(1) << 32)
#define MAPPINGS_START (UINT64_C(0x7e00) << 32)
#define USER_END (UINT64_C(1) << 47)

/* Debian has no header for QEMU's plugin interface. */
#define NO_REGISTERS 0
#define LOADS_AND_STORES 3
typedef void access_hook(unsigned cpu, uint32_t info, uint64_t address, void *data);
void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t plugin, void (*hook)(uint64_t, void *));
void qemu_plugin_register_vcpu_mem_cb(void *instruction, access_hook *hook, int flags, int kinds,
				      void *data);
size_t qemu_plugin_tb_n_insns(const void *block);
uint64_t qemu_plugin_tb_vaddr(const void *block);
void *qemu_plugin_tb_get_insn(const void *block, size_t index);
void *qemu_plugin_get_hwaddr(uint32_t info, uint64_t address);
uint64_t qemu_plugin_hwaddr_phys_addr(const void *hwaddr);
bool qemu_plugin_mem_is_store(uint32_t info);
unsigned qemu_plugin_mem_size_shift(uint32_t info);

const int qemu_plugin_version = 1;

struct buffer {
	uint64_t line;
	uint64_t written; /* a bit for each byte; 0 while the buffer is free */
};

static struct bus {
	uint64_t full, partial, bytes_read;
	uint64_t evictions;
	struct buffer buffers[BUFFERS];
} * bus;

static struct buffer *buffer_for(uint64_t line)
{
	struct buffer *chosen = NULL;

	for (struct buffer *each = bus->buffers; each < bus->buffers + BUFFERS; each++) {
		if (!each->written)
			chosen = each;
		else if (each->line == line)
			return each;
	}
	if (!chosen)
		chosen = &bus->buffers[bus->evictions++ % BUFFERS];
	*chosen = (struct buffer){ line, 0 };
	bus->partial++; /* until it fills */
	return chosen;
}

static void store(uint64_t address, uint64_t end)
{
	while (address < end) {
		struct buffer *buffer = buffer_for(address / BURST);

		do
			buffer->written |= UINT64_C(1) << address % BURST;
		while (++address < end && address % BURST);
		if (buffer->written == UINT64_MAX) {
			buffer->written = 0;
			bus->partial--;
			bus->full++;
		}
	}
}

static void count(unsigned cpu, uint32_t info, uint64_t address, void *data)
{
	const void *target =
		address >= MAPPINGS_START ? qemu_plugin_get_hwaddr(info, address) : NULL;
	const uint64_t physical = target ? qemu_plugin_hwaddr_phys_addr(target) : 0;

	if (physical < RAM_END)
		return;

	const unsigned size = 1U << qemu_plugin_mem_size_shift(info);

	if (qemu_plugin_mem_is_store(info))
		store(physical, physical + size);
	else
		bus->bytes_read += size;
}

/* Leaves out the kernel and the firmware, and with the firmware any program that is not PIE. */
static void translate(uint64_t plugin, void *block)
{
	const uint64_t address = qemu_plugin_tb_vaddr(block);

	if (address < PIE_START || address >= USER_END)
		return;
	for (size_t i = 0; i < qemu_plugin_tb_n_insns(block); i++)
		qemu_plugin_register_vcpu_mem_cb(qemu_plugin_tb_get_insn(block, i), count,
						 NO_REGISTERS, LOADS_AND_STORES, NULL);
}

int qemu_plugin_install(uint64_t plugin, const void *info, int argc, char **argv)
{
	static const char option[] = "counts=";

	if (argc != 1 || strncmp(argv[0], option, strlen(option)) != 0)
		return 1;

	const int file = open(argv[0] + strlen(option), O_RDWR | O_CREAT, 0600);

	if (file < 0 || ftruncate(file, sizeof(*bus)) < 0)
		return 1;
	bus = mmap(NULL, sizeof(*bus), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
	close(file);
	qemu_plugin_register_vcpu_tb_trans_cb(plugin, translate);
	return bus == MAP_FAILED;
}
