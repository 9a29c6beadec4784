#include <assert.h>
#include <float.h>
#include <inttypes.h>
#include <iso646.h>
#include <limits.h>
#include <stdalign.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdnoreturn.h>
#define TYPE(x) _Generic(x, int: "int", unsigned: "unsigned", long: "long", unsigned long: "unsigned long", default: "other")
#define SHOW(x) printf("%s %s %llu\n", #x, TYPE(x), (unsigned long long)(x))

static_assert(true and not false, "the words are operators");

int main(void) {
    SHOW(CHAR_MIN), SHOW(UCHAR_MAX), SHOW(SHRT_MIN), SHOW(INT_MIN), SHOW(UINT_MAX), SHOW(LONG_MIN), SHOW(ULLONG_MAX);
    SHOW(INT8_MIN), SHOW(UINT16_MAX), SHOW(UINT32_MAX), SHOW(INT64_MIN), SHOW(SIZE_MAX), SHOW(INT_FAST16_MAX);
    SHOW(UINT32_C(1)), SHOW(INT64_C(1)), SHOW(UINTMAX_C(1)), SHOW(INT_LEAST16_MIN), SHOW(PTRDIFF_MIN);
    SHOW(sizeof(int_fast32_t)), SHOW(sizeof(wchar_t)), SHOW(alignof(max_align_t)), SHOW(sizeof(max_align_t));
    SHOW(FLT_DIG), SHOW(DBL_MANT_DIG), SHOW(DBL_MIN_10_EXP), SHOW(FLT_MAX_EXP);
    puts(PRId8 PRIu16 PRIx32 PRIX64 PRIdPTR PRIuFAST16 SCNd8 SCNu16 SCNx64 SCNiLEAST32);
    assert(sizeof(bool) == 1);
#define NDEBUG
#include <assert.h>
    assert(0);
    return 0;
}
