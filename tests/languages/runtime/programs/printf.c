#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#define COUNT(a) (int)(sizeof a / sizeof *a)

static const char *flags[] = {"", "-", "+", " ", "#", "0", "-+", "0#", "0+", "- #", "0-"};
static const char *sizes[] = {"", "1", "9", ".0", ".", ".3", "12.5", "3.20"};

static void each(const char *conversion, ...) {
    for (int f = 0; f < COUNT(flags); f++)
        for (int s = 0; s < COUNT(sizes); s++) {
            char format[32];
            va_list arguments;
            va_start(arguments, conversion);
            sprintf(format, "%%%s%s%s|", flags[f], sizes[s], conversion);
            vprintf(format, arguments);
            va_end(arguments);
        }
    printf(" %s\n", conversion);
}

int main(void) {
    const char *integers[] = {"d", "i", "u", "o", "x", "X", "hhd", "hu", "ld", "llx", "zu", "jd", "p"};
    long numbers[] = {0, 8, -1, 1234567890123, -9223372036854775807 - 1};
    for (int c = 0; c < COUNT(integers); c++)
        for (int n = 0; n < COUNT(numbers); n++) each(integers[c], numbers[n]);

    const char *reals[] = {"f", "e", "g", "a", "F", "E", "G", "A"};
    double values[] = {0.0, -0.0, 0.5, 2.5, -1.96875, 0.0001, 1e-5, 123456.5, 1e22, 5e-324, INFINITY, NAN, -NAN};
    for (int c = 0; c < COUNT(reals); c++)
        for (int n = c / 4 * 10; n < COUNT(values); n++) each(reals[c], values[n]);
    each("A", 26.75), each("s", "text"), each("s", (char *)0), each("c", 'x'), each("ls", L"wide"), each("%");

    int count;
    char small[4];
    printf("%*d|%-*d|%.*f|%.*s|%*.*d|%n\n", 4, 1, -4, 2, -1, 0.5, 2, "abc", 6, 3, 7, &count);
    printf("no such conversion: %y\n");
    printf("%2$s %1$*3$d\n", count, "first", 5);
    printf("%d %s\n", snprintf(small, sizeof small, "%d", 123456), small);
    printf("%d %Lf %c|\n", snprintf(0, 0, "%5s", ""), 1.5L, 0);
    return 0;
}
