/* Every form of initialiser, once static and once automatic, shown byte by byte or member by member. */
#include <stddef.h>
#include <stdio.h>

static void dump(const char *name, const void *object, size_t size) {
    printf("%s:", name);
    for (size_t i = 0; i < size; i++) printf(" %02x", ((const unsigned char *) object)[i]);
    printf("\n");
}

#define BOTH(declaration, ...) do { \
        { static declaration = __VA_ARGS__; dump(#__VA_ARGS__, &x, sizeof x); } \
        { declaration = __VA_ARGS__; dump("  automatic", &x, sizeof x); } \
    } while (0)
#define STATIC(declaration, ...) do { static declaration = __VA_ARGS__; dump(#__VA_ARGS__, &x, sizeof x); } while (0)

struct pair { short a, b; };
struct nest { short n; struct pair p[2]; short last; };
struct named { char name[4]; int n; };
union choice { unsigned whole; struct pair halves; char bytes[4]; };
struct anonymous { short a; union { short b; char c[2]; }; struct { short d, e; }; };
struct bits { unsigned a : 3, : 2, b : 9; int c : 5; _Bool d : 1; unsigned : 0; long e : 40; };
struct __attribute__((packed)) tight { char a : 3; long b : 63; int c : 17; };
struct empty {};
struct hollow { int a; struct empty e; int b; };
struct flexible { int n; short rest[]; } flexible = {3, {7, 8, 9}};
struct text { char n; char rest[]; } text = {1, "tail"};

int table[6] = {10, 11, 12, 13, 14, 15};
int *inside = &table[4] - 1, *end = table + 6, (*whole)[6] = &table, *literal = (int[]){5, 6, 7} + 1;
struct nest nest = {.p[1].b = 42};
short *member = &nest.p[1].b;
char *strings[] = {"zero", &"one"[1], "two" + 2};
struct node { struct node *next; int n; } ring = {&(struct node){&ring, 2}, 1};
long as_number = (long) &table[1];
const double pi = 3.25;
double tau = 2 * pi;
const struct pair origin = {3, 4};
struct pair copy = origin;
int (*printer)(const char *) = *&puts;

int main(void) {
    BOTH(int x[], {1, [4] = 2, 3, [1] = 4});
    BOTH(short x[][2], {1, 2, 3, {4}, 5});
    BOTH(short x[2][3], {[1] = {1, 2}, [0][2] = 3, 4});
    BOTH(short x[2][3], {[1][1] = 9, [1] = {1}});
    BOTH(char x[8], {[0 ... 5] = 'a', [2 ... 3] = 'b', 'c'});
    BOTH(struct nest x, {1, 2, 3, 4, 5, 6});
    BOTH(struct nest x, {.p[0].b = 1, 2, 3, 4});
    BOTH(struct nest x, {.p = {{1, 2}, {3, 4}}, .p[1] = {9}});
    BOTH(struct nest x, {.p[1] = (struct pair){7, 8}, 9});
    BOTH(struct nest x, {.last = 1, .p = 2, 3});
    BOTH(struct named x[], {"ab", 1, "cdef", 2, {{"g"}, 3}, 'h', 'i'});
    BOTH(struct named x, {.name = "abc", .name[1] = 'X'});
    BOTH(struct named x, {.name[3] = 'X', .name = "a"});
    BOTH(char x[][3], {"ab", "cde", {'f'}});
    BOTH(unsigned char x[], {"\xff"});
    BOTH(wchar_t x[], L"añ");
    BOTH(unsigned short x[4], u"€");
    BOTH(union choice x, {0x01020304});
    BOTH(union choice x, {.whole = -1, .halves.b = 1});
    BOTH(union choice x, {.halves.a = 1, .halves.b = 2});
    BOTH(union choice x[], {1, 2, [1].bytes = "abc", 3});
    BOTH(struct anonymous x, {1, 2, 3, 4});
    BOTH(struct anonymous x, {.c[1] = 5, 6, .e = 7});
    BOTH(struct hollow x, {1, {}, 2});
    BOTH(float x[], {1, 0.1, 16777217, -0.0});
    BOTH(_Bool x[], {2, 0.5, 256, 0});
    BOTH(int x, {3.9});
    STATIC(struct bits x, {5, 300, -3, 2, -2});
    STATIC(struct bits x, {.c = 1, .a = 7, .c = -1, .b = 1});
    STATIC(struct tight x, {-1, 0x123456789abcdef, -2});

    struct pair some = {1, 2};
    struct nest from_variable = {0, some, some, 5}, overridden = {.p[0] = some, .p[0].b = 7};
    dump("from a variable", &from_variable, sizeof from_variable);
    dump("overridden", &overridden, sizeof overridden);
    struct bits bits = {5, 300, -3, 2, -2};
    printf("%d %d %d %d %ld\n", bits.a, bits.b, bits.c, bits.d, (long) bits.e);
    printf("%d %d %s\n", flexible.rest[0], flexible.rest[2], text.rest);
    printf("%d %td %d %d %d\n", *inside, end - table, (*whole)[5], literal[1], *member);
    printf("%s %s %s %d %d\n", strings[0], strings[1], strings[2], ring.next->n, ring.next->next->n);
    printf("%d %g %d\n", *(int *) as_number, tau, copy.b);
    for (int i = 0; i < 2; i++) {
        int *fresh = (int[2]){i};
        printf("%d %d\n", fresh[0], fresh[1]++);
    }
    return printer("done") < 0;
}
