/* Chooses a kernel at run time, so that one build serves every CPU. */
#include "kernel/reals.h"

const struct bit_kernel *bit_kernel_select(enum kernel_choice choice)
{
    const struct bit_kernel *avx2 = NULL;
    const struct bit_kernel *avx512 = NULL;
#ifdef HAVE_X86_KERNELS
    if (__builtin_cpu_supports("avx2"))
        avx2 = &AVX2_KERNEL;
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vpopcntdq"))
        avx512 = &AVX512_KERNEL;
#endif
    switch (choice) {
    case KERNEL_PORTABLE:
        return &PORTABLE_KERNEL;
    case KERNEL_AVX2:
        return avx2;
    case KERNEL_AVX512:
        return avx512;
    default:
        if (avx512)
            return avx512;
        return avx2 ? avx2 : &PORTABLE_KERNEL;
    }
}

const struct real_kernel *real_kernel_select(enum kernel_choice choice, int64_t width)
{
#ifdef HAVE_X86_KERNELS
    const struct bit_kernel *widest = bit_kernel_select(choice);
    if (widest == &AVX512_KERNEL && width % AVX512_REALS.lanes == 0)
        return &AVX512_REALS;
    if (widest != &PORTABLE_KERNEL && width % AVX2_REALS.lanes == 0)
        return &AVX2_REALS;
#else
    (void)choice;
    (void)width;
#endif
    return &PORTABLE_REALS;
}
