/* C11 6.7.2.1 and 6.7.5: members, bit-fields, alignment and packing, and aggregates as values. */
#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SHAPE(...) printf("%zu/%zu ", sizeof(__VA_ARGS__), alignof(__VA_ARGS__))

struct bits { signed a : 3; unsigned b : 5; _Bool c : 1; int : 0; long d : 40; unsigned e : 32; int f : 1; };
struct __attribute__((packed)) tight { char c; int i; short s : 9; long l : 60; double d; };
#pragma pack(push, 2)
struct halved { char c; long l; int b : 20, d : 20; };
#pragma pack(pop)
struct text { size_t length; char bytes[]; };
struct three { char c[3]; };
struct mixed { float f; int i; double d; };
struct big { int a[20]; };
struct empty {};
typedef int Wide __attribute__((aligned(16)));
enum __attribute__((packed)) tiny { TINY = 200 };
alignas(64) static char aligned_global;

static struct three rotate(struct three t) { return (struct three){{t.c[1], t.c[2], t.c[0]}}; }
static struct mixed scale(struct empty e, struct mixed m, int k) { m.f *= k, m.i *= k, m.d *= k; return m; }
static struct big bump(struct big b) { b.a[19]++; return b; }
static struct empty nothing(void) { return (struct empty){}; }

int main(void) {
    SHAPE(struct bits); SHAPE(struct tight); SHAPE(struct halved); SHAPE(struct text); SHAPE(struct empty);
    SHAPE(struct { char a : 4; char b : 5; }); SHAPE(struct { char a; int : 0; char b; });
    SHAPE(struct { char a; long : 3; }); SHAPE(struct { char a; int b : 30; }); SHAPE(enum tiny);
    SHAPE(union { char a[5]; short b; }); SHAPE(union { int a : 3; }); SHAPE(struct { char c; Wide w; });
    SHAPE(struct { char a; alignas(8) char b; alignas(int) alignas(0) char c; }); SHAPE(int[0]);
    SHAPE(struct { char a; int b __attribute__((packed)); }); SHAPE(struct { char c; int z[0]; });
    SHAPE(struct { char a; } __attribute__((aligned(32)))); SHAPE(struct { char a; } __attribute__((aligned)));
    SHAPE(struct { char a; int b __attribute__((aligned(2))); } __attribute__((packed)));
    printf("\n%zu %zu\n", offsetof(struct tight, d), offsetof(struct { char c; struct big b[2]; }, b[1].a[2]));

    struct bits b = {0};
    printf("%d ", b.a = 5); printf("%d ", b.b = 37); printf("%d ", b.c = 2); printf("%d ", b.f = 1);
    printf("%d ", b.a--); printf("%d ", --b.a); printf("%d ", b.b -= 6); printf("%d ", ++b.b);
    printf("%d ", b.b += 2.7); printf("%d ", b.c--); printf("%d\n", b.c--);
    b.d = -1, b.e = -1;
    printf("%d %d %ld %zu\n", b.b - 9 < 0, b.e - 9 < 0, (long)b.d, sizeof(b.b + 0));
    struct tight t = {1, 2, -3, -4, 5};
    t.l *= 1L << 50, t.s--, t.i <<= 20;
    printf("%d %d %d %ld %g\n", t.c, t.i, t.s, (long)t.l, t.d);
    static struct halved h = {1, 2, -3, 4};
    for (size_t i = 10; i < 15; i++) printf("%02x", ((unsigned char *)&h)[i]);

    union { float f; uint32_t u; struct { unsigned m : 23, e : 8, s : 1; }; } pun = {-1.5f};
    printf(" %x %x %d %d\n", pun.u, pun.m, pun.e, pun.s);
    struct text *text = malloc(sizeof *text + 4);
    strcpy(text->bytes, "abc");
    alignas(32) char aligned_local[3];
    printf("%s %d %d\n", text->bytes, (int)((uintptr_t)&aligned_global % 64), (int)((uintptr_t)aligned_local % 32));

    struct three x = {"abc"}, y, z;
    z = y = x = rotate(rotate(x));
    printf("%.3s %c %c %c\n", z.c, rotate(x).c[0], (b.f ? x : rotate(y)).c[1], (y = rotate(y), y).c[2]);
    struct mixed m = {1.5f, 2, 2.5}, doubled = scale(nothing(), m, 2);
    struct big big = {{[19] = 1}};
    printf("%g %d %g %g %d %d\n", doubled.f, doubled.i, doubled.d, m.d, bump(bump(big)).a[19], big.a[19]);
}
