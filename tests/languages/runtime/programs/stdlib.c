#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define COUNT(a) (int)(sizeof a / sizeof *a)

static const char *texts[] = {
    "", " \t12abc", "-0x1F", "0x", "0xg", "017", "+-1", "zz", "9223372036854775807", "9223372036854775808",
    "-9223372036854775809", "-1", "18446744073709551616", "-18446744073709551615", "1e5", "1e+", ".e1", "1.e-2x",
    "1e999", "-1e-999", "4.9e-324", "1e-40", "0x.8p-1", "0x1p", "INFINITY", "infinit", "nan()x", "-0",
    "1.00000005960464477539062500000000000001", "9007199254740993", "3.4028236e38", "0e999999999999999999999",
};

struct pair { int key, order; };
static int by_key(const void *a, const void *b) { return ((struct pair *)a)->key - ((struct pair *)b)->key; }
static void first(void) { puts("registered first"); }
static void second(void) { puts("registered second"); }

int main(int argc, char **argv) {
    char *end;
    for (int i = 0; i < COUNT(texts); i++) {
        const char *text = texts[i];
#define SHOW(format, call) (errno = 0, printf(format, call), printf(" %d %d, ", (int)(end - text), errno))
        for (int base = 0; base <= 36; base += base < 16 ? 8 : 20) {
            SHOW("%ld", strtol(text, &end, base));
            SHOW("%lu", strtoul(text, &end, base));
        }
        SHOW("%a", strtod(text, &end));
        SHOW("%a", strtof(text, &end));
        printf("%d %ld %g '%s'\n", atoi(text), atol(text), atof(text), text);
    }

    unsigned seeds[] = {0, 42, 2147483647, 4000000000u};
    printf("%d\n", rand());
    for (int i = 0; i < COUNT(seeds); i++) {
        srand(seeds[i]);
        for (int n = 0; n < 40; n++) printf("%d ", rand());
    }

    struct pair pairs[25], wanted = {3, 0};
    for (int i = 0; i < COUNT(pairs); i++) pairs[i] = (struct pair){rand() % 6, i};
    qsort(pairs, COUNT(pairs), sizeof *pairs, by_key);
    for (int i = 0; i < COUNT(pairs); i++) printf("%d ", pairs[i].key);
    printf("%d\n", ((struct pair *)bsearch(&wanted, pairs, COUNT(pairs), sizeof *pairs, by_key))->key);
    char words[][4] = {"pq", "ab", "m"};
    qsort(words, 3, 4, (int (*)(const void *, const void *))strcmp);
    printf("%s %s %s\n", words[0], words[1], words[2]);

    char *block = strcpy(malloc(8), "kept");
    block = realloc(block, 5000);
    puts(block);
    free(memset(block, 1, 5000));
    block = calloc(50, 100);
    printf("%d %d\n", block[4999], (int)((uintptr_t)aligned_alloc(256, 256) % 256));
    printf("%p %p\n", malloc(SIZE_MAX), calloc(SIZE_MAX / 2, 4));
    printf("%d %d %ld %d %" PRIdMAX "\n", div(-7, 2).quot, div(-7, 2).rem, ldiv(7, -2).quot, abs(-3), imaxabs(-4));
    printf("%d %s %p\n", argc, argv[1], argv[argc]);
    atexit(first), atexit(second);
    exit(300);
}
