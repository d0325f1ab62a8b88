/* Runs before .NET starts, and stops the native download with a message on a processor that it was not compiled for. */
#include <stdio.h>
#include <stdlib.h>

#ifdef _MSC_VER
#include <intrin.h>
#include <io.h>
#define read_cpuid(leaf, r) __cpuidex((int *)(r), leaf, 0)
#define saved_registers() ((unsigned)_xgetbv(0))
#else
#include <cpuid.h>
#define read_cpuid(leaf, r) __cpuid_count(leaf, 0, (r)[0], (r)[1], (r)[2], (r)[3])
static unsigned saved_registers(void)
{
  unsigned low, high;
  __asm__("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}
#endif

#define QUOTE(word) #word
#define TEXT_OF(word) QUOTE(word)
#define HAS(bits, wanted) (((bits) & (wanted)) == (wanted))

/* The features of x86-64-v3, by their bits in Intel's manual. */
enum { FMA = 1 << 12, MOVBE = 1 << 22, OSXSAVE = 1 << 27, AVX = 1 << 28 };
enum { BMI1 = 1 << 3, AVX2 = 1 << 5, BMI2 = 1 << 8 };
enum { LZCNT = 1 << 5 };
enum { XMM_AND_YMM = 6 };

static int is_recent(void)
{
  unsigned highest[4], basic[4], further[4], extended[4];
  read_cpuid(0, highest);
  read_cpuid(1, basic);
  read_cpuid(7, further);
  read_cpuid(0x80000001, extended);
  return highest[0] >= 7 && HAS(basic[2], FMA | MOVBE | OSXSAVE | AVX) && HAS(saved_registers(), XMM_AND_YMM)
    && HAS(further[1], BMI1 | AVX2 | BMI2) && HAS(extended[2], LZCNT);
}

#ifndef _MSC_VER
__attribute__((constructor))
#endif
static void check_processor(void)
{
  if (!is_recent())
  {
    fputs("error: This download needs a processor with AVX2, and this one has none. "
      "Use the download whose name ends in " TEXT_OF(RUNTIME) "-portable: it gives the same results.\n", stderr);
#ifdef _MSC_VER
    /* After a double click, the window would close before it could be read. */
    if (_isatty(_fileno(stdin)))
    {
      fputs("Press Enter.\n", stderr);
      getchar();
    }
#endif
    exit(2);
  }
}

#ifdef _MSC_VER
#pragma section(".CRT$XCU", read)
#pragma comment(linker, "/include:dotgain_check_processor")
__declspec(allocate(".CRT$XCU")) void (*dotgain_check_processor)(void) = check_processor;
#endif
