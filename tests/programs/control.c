/* C11 6.8, and the GNU forms: jumps into the middle of things, and statements inside expressions. */
#include <stdio.h>

#define MAX(a, b) ({ typeof(a) left = (a); __typeof__(b) right = (b); left > right ? left : right; })

static void copy(char *to, const char *from, int count) {
    int rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { *to++ = *from++; __attribute__((fallthrough));
    case 3:      *to++ = *from++;
    case 2:      *to++ = *from++;
    case 1:      *to++ = *from++;
            } while (--rounds > 0);
    }
}

static int resume(void) {
    static int state, i;
    switch (state) {
    case 0:
        for (i = 0; i < 3; i++) {
            state = 1;
            return i;
    case 1:;
        }
    }
    return -1;
}

static int classify(long n) {
    switch (n) {
    default: return 0;
    case 'a' ... 'z': return 1;
    case -5 ... -1: case 1L << 40: return 2;
    case 1000 ... 1100: return 3;
    case sizeof(int) * 2: if (0) { case (int)9.5: n++; } return n;
    }
}

static int __attribute__((noinline, unused)) early(int n) {
    return 1 + ({ if (n < 0) return -1; n * 2; });
}

static __inline__ int first(const int *__restrict items) __attribute__((nonnull(1), pure));
static __inline__ int first(const int *__restrict items) { return *items; }
static int calls;
static int counted(int n) { calls++; return n; }

int main(void) {
    char buffer[12] = "";
    copy(buffer, "abcdefghijk", 7);
    printf("%s", buffer);
    for (int i = 0; i < 4; i++) printf(" %d", resume());
    long samples[] = {'m', -3, 1L << 40, 8, 9, 0, 1050, (1L << 32) + 8};
    for (int i = 0; i < 8; i++) printf(" %d", classify(samples[i]));

    int i = 5, sum = 0;
    goto middle;
    for (i = 0; i < 8; i++) {
        sum += 100;
        if (i % 2) {
    middle:
            sum++;
        } else
            switch (i) { case 6: continue; }
        sum += 10;
    }
    do { if (sum++ % 2) continue; break; } while (1);
    switch ((unsigned char)(sum | 255)) { case -1: sum = 0; case 255: sum++; }
    switch (sum) sum = 0;
    switch (sum) {}
    printf("\n%d\n", sum);

    for (i = 0; i < 10; i++) sum += ({ if (i == 2) continue; if (i == 5) break; i; });
    sum += ({ int k = 0; top: if (++k < 4) goto top; k; });
    ({ sum++; (void)0; });
    ({});
    struct point { int x, y; } p = ({ struct point q = {1, 2}; q; });
    printf("%d %d %g %d %d\n", sum, MAX(p.x++, p.y), MAX(1, MAX(2.5, 2)), early(3), early(-3));
    int kept = counted(4) ?: counted(5), replaced = counted(0) ?: counted(6);
    printf("%d %d %d %d\n", kept, replaced, calls, first(&p.x));
    void *raw = buffer;
    if (__builtin_expect(raw != 0, 1)) printf("%s %zu %s\n", (char *)(raw + 2), sizeof(void), __FUNCTION__);
    printf("%d %d %d\n", __builtin_types_compatible_p(const int, signed), __builtin_types_compatible_p(long, int), 0b101);
    switch (kept) {
    case 4:
        int declared = 1;
        printf("%d\n", declared);
    default:
    }
    return __extension__ 256 + 7;
}
