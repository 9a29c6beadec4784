/* Calls without prototypes, old-style definitions, variadic functions, and scopes. No header declares printf. */
#include <stdarg.h>

double sqrt();
struct pair { long a, b, c; };
typedef int number;

narrow(c, f, untyped) char c; float f; { return c + (int) (f * 4) + untyped; }
int with_prototype(short);
int with_prototype(s) short s; { return s; }
static inline int twice(int x) { return 2 * x; }
inline int thrice(int x) { return 3 * x; }
extern int thrice(int);

static double sum(const char *kinds, ...) {
    va_list list, copy;
    double total = 0;
    va_start(list, kinds);
    va_copy(copy, list);
    for (; *kinds; kinds++)
        total += *kinds == 'i' ? va_arg(list, int) : *kinds == 'd' ? va_arg(list, double) : va_arg(list, struct pair).c;
    total += va_arg(copy, int);
    va_end(copy);
    va_end(list);
    return total;
}

static struct box { int items[3]; } make(int n) { return (struct box){{n, n + 1, n + 2}}; }
static int (*choose(int which))(int) { return which ? twice : thrice; }
static int counter(void) { static int n = 5; { static int n; n += 100; } return n++; }
int x = 1;

int main() {
    char small = 3;
    printf("%d %d\n", narrow(300, 0.5f, small), with_prototype(70000L + small));
    printf("%g %d %s\n", sqrt(16.0), later(2), strchr("key=value", '=') + 1);
    printf("%g\n", sum("idsi", small, 0.5f, (struct pair){1, 2, 30}, 'a'));
    printf("%d %d %d\n", make(4).items[2], choose(1)(4), (*choose(0))(4));
    counter();
    printf("%d\n", counter());
    int x = 2, *self = (int *) &self;
    {
        number number = x, x = sizeof x + number;
        { extern int x; printf("%d ", x); }
        for (int x = 7; x < 8; x++) { int x = 9; printf("%d ", x); }
        printf("%d %d\n", x, (void *) self == &self);
    }
    switch (x) { int skipped; default: skipped = 0; case 10 ... 12: skipped = 4; printf("%d %s\n", skipped, __func__); }
    return ({ int y = 0; again: if (++y < 3) goto again; y; });
}

int later(int n) { return -n; }
