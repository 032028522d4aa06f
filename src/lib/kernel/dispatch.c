/* Which kernels this CPU can run. */
#include "lib/kernel/kernel.h"

#ifdef FBL_HAS_NEON
#include <sys/auxv.h>

/* Here, since on 32-bit ARM the compiler may use NEON anywhere in neon.c. */
bool fbl_cpu_has_neon(void)
{
#ifdef __arm__
	return getauxval(AT_HWCAP) & HWCAP_ARM_NEON;
#else
	return getauxval(AT_HWCAP) & HWCAP_ASIMD;
#endif
}
#endif

static const struct fbl_kernel *const kernels[] = {
#ifdef __x86_64__
	&fbl_kernel_avx512,
	&fbl_kernel_avx2,
#endif
#ifdef FBL_HAS_NEON
	&fbl_kernel_neon,
#endif
	&fbl_kernel_portable,
};

const struct fbl_kernel *fbl_kernel_at(size_t index)
{
	for (size_t i = 0; i < sizeof(kernels) / sizeof(const struct fbl_kernel *); i++)
		if ((!kernels[i]->is_supported || kernels[i]->is_supported()) && index-- == 0)
			return kernels[i];
	return NULL;
}
