#include <stdarg.h>
int printf(const char *, ...), puts();

struct big { long a, b, c; };

static double total(const char *kinds, ...) {
    va_list list, again;
    va_start(list, kinds);
    va_copy(again, list);
    double sum = va_arg(again, int);
    for (; *kinds; kinds++)
        sum += *kinds == 'i' ? va_arg(list, int) : *kinds == 'd' ? va_arg(list, double) : va_arg(list, struct big).c;
    va_end(again), va_end(list);
    return sum;
}

static int old(c, f) char c; float f; { return c + (int)f; }
static int twice(int n) { return 2 * n; }
static int (*choose(void))(int) { return twice; }

int main(void) {
    int (*print)(const char *, ...) = printf;
    print("%g %d %d\n", total("idsi", (char)-1, 2.5f, (struct big){1, 2, 30}, 400), old(300, 2.5), (**choose())(4));
    puts("unprototyped");
    return -1;
}
