/* C11 6.3 to 6.5: the types of constants and expressions, and conversions at their edges. */
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

#define TYPE(x) printf("%s ", _Generic((x), _Bool: "bool", char: "char", signed char: "schar",           \
    unsigned char: "uchar", short: "short", unsigned short: "ushort", int: "int", unsigned: "uint",      \
    long: "long", unsigned long: "ulong", long long: "llong", unsigned long long: "ullong",              \
    float: "float", double: "double", long double: "ldouble", char *: "char*", void *: "void*",          \
    const void *: "cvoid*", int *: "int*", const volatile int *: "cvint*", int (*)(void): "function*",   \
    default: "other"))

struct small { char a, b; };
struct large { long a; double b; int c[5]; };

static double total(const char *kinds, va_list list) {
    double sum = 0;
    for (; *kinds; kinds++) switch (*kinds) {
        case 'i': sum += va_arg(list, int); break;
        case 'l': sum += va_arg(list, long); break;
        case 'd': sum += va_arg(list, double); break;
        case 'p': sum += *va_arg(list, int *); break;
        case 's': sum += va_arg(list, struct small).b; break;
        case 'L': sum += va_arg(list, struct large).c[4]; break;
    }
    return sum;
}

static double twice(const char *kinds, ...) {
    va_list list, copy;
    va_start(list, kinds);
    va_copy(copy, list);
    double sum = total(kinds, list) + total(kinds, copy);
    va_end(copy);
    va_end(list);
    return sum;
}

static char narrow(int n) { return n; }
static _Bool truth(double d) { return d; }
static void nothing(void) {}
static void passes_on(void) { return nothing(); }

int main(void) {
    char c = 100; unsigned char u = 200; const short s = -1; _Bool flag = 0; int i = 1, *p = &i;
    TYPE(2147483647); TYPE(2147483648); TYPE(0x80000000); TYPE(4294967296u); TYPE(0x8000000000000000);
    TYPE(-2147483648); TYPE(1ll); TYPE(0xffffffffffffffffll); TYPE('a'); TYPE(L'a'); TYPE(u'a'); TYPE(U'a');
    TYPE(1.f); TYPE(1.l); TYPE("a"); TYPE(main); TYPE(sizeof 1); TYPE(p - p); puts("");
    TYPE(c); TYPE(+c); TYPE(s); TYPE(c++); TYPE(c += 1L); TYPE((0, c)); TYPE(c << 1L); TYPE(!1.0); TYPE(~u);
    TYPE(1u + 1L); TYPE(1ul + 1LL); TYPE(1L + 1LL); TYPE(1ull + 1.f); TYPE(1. + 1.l); TYPE(flag); TYPE((const int)1);
    TYPE(i ? c : c); TYPE(i ? 1 : 1u); TYPE(i ? p : 0); TYPE(i ? p : (void *)0); TYPE(i ? p : (void *)p);
    TYPE(i ? (const int *)p : (volatile int *)p); TYPE(i ? (const int *)p : (void *)p); TYPE((signed char)c);
    puts("");

    c += 100, u *= 2.5f - 1.5f, u >>= 1, i -= 1.5, i /= -1u;
    printf("%d %d %d %d %d\n", c, u, i, narrow(300), truth(0.1));
    flag += 2, flag++, flag ^= 2;
    printf("%d %d %d %d\n", flag, (_Bool)256, (_Bool)p, (_Bool)(1L << 40));
    printf("%d %d %d %d\n", -1 < 1u, -1L < 1u, s < (unsigned short)1, -7 / 2 * 10 + -7 % 2);
    volatile unsigned long most = ULONG_MAX, odd = (1ul << 63) + (1ul << 39) + 1;
    volatile double huge = 1e19, zero = 0;
    printf("%.0f %.0f %lu %u\n", (double)most, (float)odd, (unsigned long)huge, (unsigned)(huge / 4e9));
    float tenth = 0.1f, sum = 0;
    for (int k = 0; k < 10; k++) sum += tenth;
    printf("%.9g %d %g %g %a\n", sum, tenth == 0.1, -zero, 1 / -zero, 0x1.8p-1074);
    double nan = zero / zero;
    printf("%d %d %d %d %d\n", nan == nan, nan != nan, !(nan < 1), !nan, nan ? 1 : 0);
    printf("%d %d %zu %zu\n", '\377', "\x80"[0], sizeof "a\0b", sizeof(0, "abc"));

    i = 5;
    printf("%g\n", twice("iidlpsLdddddddd", (char)1, s, 1.5f, 1L << 33, p, (struct small){1, 2},
                         (struct large){.c[4] = 3}, 1., 2., 3., 4., 5., 6., 7., 8.));
    i ? passes_on() : (void)0;
    (void)sizeof(i++), (void)_Generic(i++, int: 0, char: i++);
    _Generic(c, char: i, default: c) += 2;
    printf("%d %d %d\n", i, 2["abc"], &*(int *)0 == 0);
}
