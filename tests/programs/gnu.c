/* GNU forms that programs in the wild use. */
#include <alloca.h>
#include <limits.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>

#define SHOW(x) printf("%s = %llx\n", #x, (unsigned long long)(x))

static int sum(const int *a, int n) { return n ? a[0] + sum(a + 1, n - 1) : 0; }
static char *fill(char *text, int c, int n) { memset(text, c, n); text[n] = 0; return text; }
struct pair { long a, b; };
static long through(struct pair p, char *text, struct pair q) { return p.b + strlen(text) + q.a; }

static void stack(int n) {
    struct node { struct node *next; int value; } *list = 0;
    for (int i = 1; i <= n; i++) {
        int scratch[i];
        struct node *node = alloca(sizeof *node);
        for (int j = 0; j < i; j++) scratch[j] = j;
        *node = (struct node){list, sum(scratch, i)};
        list = node;
    }
    printf("%s %d %s\n", fill(alloca(4), 'a', 3), n, fill(alloca(n + 1), 'b', n));
    SHOW(through((struct pair){1, 2}, fill(alloca(40), 'c', 39), (struct pair){3, 4}));
    for (; list; list = list->next) printf("%d ", list->value);
}

static int big_frame(int n) { char *p = alloca(1 << 20); p[n] = n; return p[n]; }

static void bits(unsigned long x) {
    static int folded[__builtin_popcount(0xf0) + __builtin_ctz(8)];
    SHOW(sizeof folded);
    SHOW(__builtin_popcount(x)); SHOW(__builtin_popcountl(x)); SHOW(__builtin_parityll(x));
    SHOW(__builtin_clz(x)); SHOW(__builtin_clzll(x)); SHOW(__builtin_ctz(x)); SHOW(__builtin_ffs(x));
    SHOW(__builtin_bswap16(x)); SHOW(__builtin_bswap32(x)); SHOW(__builtin_bswap64(x));
    int i; unsigned char c; unsigned long u;
    SHOW(__builtin_add_overflow(INT_MAX, (int)x, &i)); SHOW(i);
    SHOW(__builtin_sub_overflow(200, (char)x, &c)); SHOW(c);
    SHOW(__builtin_mul_overflow(x, 16, &u)); SHOW(u);
    SHOW(__builtin_choose_expr(1, __builtin_strlen("four"), 2.5)); SHOW(!!__builtin_isnan(x / 1.0));
    __builtin_prefetch(&i, 0, 3);
    if (!x) __builtin_trap();
}

union either { int i; double d; char *s; };
static union either half = (union either)0.5;
static int whole(union either e) { return e.i; }
static struct pair old = {b: 2, a: 1};
const int scale = 3;

static void constants(void) {
    const int n = 5, m = 6 * 2;
    const unsigned char wrapped = (short)290;
    const double third = 1.0 / 3;
    const char *const text = "constant" + 3;
    static int table[] = {n, m + scale, wrapped};
    static double twice = 2 * third;
    static const char *rest = text + 1;
    printf("%d %d %d %g %s\n", table[0], table[1], table[2], twice, rest);
    printf("%g %d %ld %ld\n", half.d, whole((union either)n), old.a, old.b);
}

static void wide_fields(void) {
    struct { unsigned long u : 40, v : 50; long s : 36; } w = {0xffffffffff, 3, -0x800000000};
    int minus = -1;
    SHOW(w.u + 1); SHOW(w.u + 1L); SHOW(w.u * w.u); SHOW(w.u + w.v); SHOW(w.u << 8); SHOW(~w.v); SHOW(-w.u);
    SHOW((w.u + 2) * 3 - 4); SHOW(w.u == minus); SHOW(w.u / minus); SHOW(w.s - 1); SHOW(w.s + w.u);
    SHOW(minus ? minus : w.u); SHOW((unsigned long)w.u + 1); SHOW(w.s >> 4); SHOW(w.s + 1u); SHOW(w.u /= minus);
}

typedef int loose __attribute__((aligned(1)));
typedef loose half_loose __attribute__((aligned(2)));
typedef short strict __attribute__((aligned(8)));
struct mixed { char c; loose a; char d; half_loose b[2]; strict e; loose *p; };
struct __attribute__((packed)) tight { char c; strict e; };

static void alignments(void) {
    SHOW(_Alignof(loose)); SHOW(_Alignof(const half_loose[2])); SHOW(_Alignof(loose *)); SHOW(sizeof(struct mixed));
    SHOW(offsetof(struct mixed, a)); SHOW(offsetof(struct mixed, b)); SHOW(offsetof(struct mixed, e));
    SHOW(sizeof(struct tight)); SHOW((__INT16_TYPE__)-1); SHOW((__UINT32_TYPE__)-1); SHOW(1 / __DBL_EPSILON__);
}

#define LOG(format, ...) printf(format "\n" __VA_OPT__(,) __VA_ARGS__)
#define QUOTED(x, ...) #__VA_OPT__(x  and (__VA_ARGS__)) "|"
#define JOINED(a, ...) a ## __VA_OPT__(1 + 2) ## 0
#define NOTHING

int __attribute__((weak)) fallback(void) { return 7; }

int main(void) {
    int total = 0;
    stack(5);
    for (int i = 0; i < 100; i++) total += big_frame(i);
    bits(0x8000000000f01280); bits(1);
    constants(); wide_fields(); alignments();
    LOG("none"); LOG("none", NOTHING); LOG("%d %d", total, fallback());
    LOG("%s %s %d %d", QUOTED(a), QUOTED(a, b, c), JOINED(4), JOINED(4, x));
}
