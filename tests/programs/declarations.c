/* C11 6.2 and 6.7: scopes, name spaces, linkage, composite types and knotty declarators. */
#include <stdio.h>

typedef int T, *Pointer, Array[3], Function(int);
Function twice, *pick(int);
int twice(int n) { return 2 * n; }
static int negate(int n) { return -n; }
Function *pick(int which) { return which ? twice : negate; }
int (*(*picker)(int))(int) = pick;
int (*rows(int (*all)[2][3]))[3] { return *all + 1; }
int apply(int function(int), int (n)) { return function(n); }
int unsigned long const static long shuffled = 5;
int typedef Late;

int tentative, tentative;
extern int tentative;
int never_sized[];
static int hidden;
extern int hidden;
static int hidden = 4;
static int internal(void);
int internal(void) { return hidden; }
int (*grows)[], (*grows)[4];
int vague(), vague(int, double), vague();
int vague(int a, double b) { return a + b; }
typedef int T;

static inline int small(int n) { return n + 1; }
inline int shared(int n) { return n + 2; }
extern int shared(int);
_Noreturn void never_called(void);
extern struct opaque unused;

struct same { int same; } same = {1};
enum colour { RED, GREEN = 5, BLUE, BLACK = BLUE * 2 - RED, WHITE = -1, };
enum { ALONE = sizeof(struct inner { enum { DEEP = 3 } e; char c; }) };
struct forward;
struct forward *ahead;
struct forward { int n; } behind = {8};
struct late_complete early_object;
struct late_complete { long a, b; };

int old(a, b, c, d) float b; char a; int c[]; { return a + (int)b + c[0] + d; }
implicit(n) { return n + 1; }
int qualified(int a[const static 2], int b[restrict], register int c) { return a[1] + *b + c; }
int hides(int T) { return T * 2; }
const char *name(void) { return __func__; }
_Static_assert(sizeof(Array) == 12, "three ints");

int counter(void) {
    static int count = 10;
    { static int count; count += 2; }
    return ++count;
}

int main(void) {
    int grid[2][3] = {{1, 2, 3}, {4, 5, 6}};
    printf("%d %d %d %d\n", picker(1)(4), (**pick(0))(4), (*rows(&grid))[1], apply(&twice, 6));
    printf("%llu %d %d %zu %d\n", shuffled, tentative, internal(), sizeof *grows, vague(1.9, 2));
    printf("%d %d %d %zu\n", small(1), shared(1), never_sized[0], sizeof early_object);
    printf("%d %d %d %d %d\n", BLUE, BLACK, WHITE, ALONE, DEEP);
    printf("%d %d %d\n", old(257, 2.5f, grid[1], 1), implicit(1), qualified(grid[0], grid[1], hides(2)));
    counter();
    printf("%s %zu %d\n", name(), sizeof __func__, counter());

    int tentative = 1;
    {
        extern int tentative;
        int twice(int), local = tentative + twice(2);
        printf("%d\n", local);
    }
    {
        T T = sizeof(T) + tentative, copy = T;
        struct same { char c; } inner;
        enum { RED = RED + 7, BLUE = RED + 1 };
        printf("%d %zu %d\n", copy, sizeof inner, BLUE);
    }
    {
        struct same;
        struct user { struct same *p; } user;
        struct same { double d[2]; };
        printf("%zu\n", sizeof *user.p);
    }
    for (T T = 0; T < 1; T++)
        if (T) continue;
    T after = 3;
    if (sizeof(enum { GREEN = 1 })) after += GREEN;
    goto same;
same:
    ahead = &behind;
    const Array fixed = {1, 2, 3};
    const Pointer pointer = &after;
    *pointer += GREEN;
    printf("%d %d %d %d\n", same.same, ahead->n, after, _Generic(&fixed[0], const int *: 1, default: 0));
    printf("%d %d\n", (enum colour)-1 < 0, (enum { ONLY })-1 < 0);
    switch (after) {
        static int kept = 6;
        int skipped;
    default:
        skipped = kept;
        printf("%d\n", skipped);
    }
    return (Late)3;
}
