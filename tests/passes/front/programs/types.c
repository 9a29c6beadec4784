/* The type of each kind of expression, and the values that conversions give. */
#include <stddef.h>
#include <stdio.h>

#define NAME(e) _Generic((e), _Bool: "_Bool", char: "char", signed char: "schar", unsigned char: "uchar", \
    short: "short", unsigned short: "ushort", int: "int", unsigned: "unsigned", long: "long", \
    unsigned long: "ulong", long long: "llong", unsigned long long: "ullong", float: "float", \
    double: "double", long double: "ldouble", char *: "char *", const char *: "const char *", \
    void *: "void *", const void *: "const void *", int *: "int *", int (*)[3]: "int (*)[3]", \
    int (*)(void): "function pointer", default: "other")
#define TYPE(e) printf("%s is %s\n", #e, NAME(e))
#define SHOW(e) printf("%s = %lld\n", #e, (long long) (e))

enum plain { A, B };
enum negative { MINUS = -1 };
enum wide { SMALL, BIG = 0x100000000 };
enum __attribute__((packed)) tiny { T = 200 };
struct fields { unsigned narrow : 3, full : 32; int sign : 4; _Bool flag : 1; enum plain e : 1; } f = {7, 1, -8};
struct aligned { char a; _Alignas(16) char b; short c __attribute__((aligned(8))); };
typedef int aligned_int __attribute__((aligned(32)));
struct holder { char a; aligned_int b; };
#pragma pack(push, 2)
struct two { char a; long b; int c : 20, d : 20; };
#pragma pack(pop)

int main(void) {
    char c = -1; unsigned char uc = 255; unsigned u = 1; long l = -1; unsigned long ul = 1; long long ll = 1;
    float x = 0.1f; _Bool b = 0; const int k = 1; int grid[2][3]; void *v = 0; const char *s = "";
    TYPE(2147483647); TYPE(2147483648); TYPE(0x80000000); TYPE(0x100000000); TYPE(0xffffffffffffffff);
    TYPE(4294967296u); TYPE(1ll); TYPE('a'); TYPE(L'a'); TYPE(u'a'); TYPE(U'a'); TYPE(1.0f); TYPE(1.0L);
    TYPE(c); TYPE(+c); TYPE(~uc); TYPE(c + u); TYPE(u + l); TYPE(ul + ll); TYPE(u + ll); TYPE(l + x);
    TYPE(x + 1.0); TYPE(c << l); TYPE(u < l); TYPE(!x); TYPE(c++); TYPE(c += 1.0); TYPE((0, c)); TYPE(k);
    TYPE(b ? c : c); TYPE(b ? u : x); TYPE(b ? s : v); TYPE(b ? s : NULL); TYPE(b ? "a" : s); TYPE(b ? 0 : v);
    TYPE(grid); TYPE(*grid); TYPE(&grid[0]); TYPE(main); TYPE("a"); TYPE(__func__); TYPE(s - s); TYPE(sizeof c);
    TYPE(A); TYPE((enum plain) A); TYPE((enum negative) A); TYPE(BIG); TYPE(SMALL); TYPE((enum tiny) T);
    TYPE(f.narrow + 0); TYPE(f.full + 0); TYPE(-f.narrow); TYPE((f.narrow = 1) + 0); TYPE(({ c; }));
    SHOW(-1 < u); SHOW(l < u); SHOW(c == uc); SHOW(f.narrow - 8 < 0); SHOW(f.full - 8 < 0); SHOW(f.sign);
    SHOW(f.narrow = 9 + u); SHOW(f.sign -= 1); SHOW(f.flag = 2); SHOW(f.e = B); SHOW(f.narrow--);
    SHOW(b = 0.5); SHOW(b++); SHOW(b); SHOW(b--); SHOW(b--); SHOW(b); SHOW((_Bool) 256); SHOW((_Bool) s);
    SHOW(uc += 2); SHOW(c /= u); SHOW(c >>= 1); SHOW(u *= 2.5); SHOW(x == 0.1); SHOW(x == 0.1f);
    SHOW(sizeof grid); SHOW(sizeof(0, grid)); SHOW(sizeof "ab"); SHOW(sizeof L"ab"); SHOW(sizeof __func__);
    SHOW(sizeof(c++)); SHOW(c); SHOW(sizeof(void)); SHOW(sizeof((int[]){1, 2, 3})); SHOW(sizeof(enum wide));
    SHOW(sizeof(struct aligned)); SHOW(offsetof(struct aligned, c)); SHOW(_Alignof(struct aligned));
    SHOW(sizeof(struct holder)); SHOW(_Alignof(aligned_int)); SHOW(sizeof(struct two));
    SHOW(__builtin_expect(c, 0)); SHOW(u++ ?: 9); SHOW(u); SHOW(0 ?: 9);
    SHOW(__builtin_types_compatible_p(const int, enum negative));
    __typeof__(grid[0]) row;
    SHOW(sizeof row);
    return 0;
}
