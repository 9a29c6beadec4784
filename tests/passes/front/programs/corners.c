/* Corners of the language where the tree must say exactly what happens, and how often. */
#include <stdint.h>
#include <stdio.h>

#define MISALIGNED(x, n) (int) ((uintptr_t) &(x) % (n))

struct big { int items[4]; struct { unsigned low : 4, high : 4; } bits; } left = {{1, 2, 3, 4}, {1, 2}}, right;
static struct big get(void) { return left; }
static char before, text[17];
static _Alignas(64) char line;
static int calls;
static int *next(int *p) { calls++; return p; }
static void nothing(void) { calls++; }
static void passes_on(void) { return nothing(); }
typedef struct node node;
struct node { node *next; int n; };
extern node second;
node first = {&second, 1}, second = {&first, 2};
static int (*const table[])(const char *) = {[1] = puts};
enum { FIRST = -2, SECOND, THIRD = SECOND + 10, LAST = sizeof(char[THIRD]) };

static int duff(int n) {
    int sum = 0, rounds = (n + 2) / 3;
    switch (n % 3) {
    case 0: do { sum += 1;
    case 2:      sum += 10;
    case 1:      sum += 100;
            } while (--rounds > 0);
    }
    return sum;
}

int main(void) {
    char pad = before, array[16];
    _Alignas(32) int aligned = pad;
    printf("%d %d %d %d\n", MISALIGNED(text, 16), MISALIGNED(line, 64), MISALIGNED(array, 16), MISALIGNED(aligned, 32));
    printf("%d %d ", (calls ? right : left).items[1], (right = left).bits.high);
    printf("%d %d %d\n", (calls++, right).items[3], get().bits.low, ({ right; }).items[0]);
    int n = 1, numbers[3] = {5, 6, 7};
    *next(&n) += 2; ++*next(&n); (*next(&n))--; passes_on(); (void) *next(&n);
    n ? nothing() : (void) 0;
    printf("%d %d %d %d\n", n, calls, 2[numbers], (numbers + 2)[-1]);
    unsigned char small = 200;
    unsigned step = 1;
    int *p = &numbers[2];
    p -= step; p = p - (signed char) -1; printf("%d %d\n", *p, *(p - step));
    switch (small) { case 200 - 256: puts("wrong"); break; case 200: puts("right"); }
    for (int i = 0; i < 3; i++) {
        while (({ if (i == 1) continue; if (i == 2) break; 0; })) puts("never");
        printf("round %d\n", i);
    }
    goto inside;
    while (n < 6) { int skipped = 0; inside: skipped = n++; printf("%d ", skipped); }
    printf("%d %d %d %d\n", duff(7), first.next->next->n, SECOND, LAST);
    ((struct big){0}).items[0] = 1;
    printf("%d %c %d\n", ++(int){41}, "abc"[1], &*(int *) 0 == 0);
    void *untyped = numbers;
    untyped += sizeof(int);
    printf("%d %d\n", *(int *) untyped, (int) (untyped - (void *) numbers));
    return table[1]("end") < 0;
}
