/* C11 6.7.9: brace elision, designators, overriding, strings and address constants. */
#include <stddef.h>
#include <stdio.h>

static void dump(const char *name, const void *object, size_t size) {
    printf("%s:", name);
    for (size_t i = 0; i < size / sizeof(int); i++) printf(" %d", ((const int *)object)[i]);
    printf("\n");
}

struct pair { int a, b; };
struct row { int cells[3], total; };
struct nest { int x; struct { int y; union { int z; char c; }; }; struct pair p[2]; };
union choice { struct pair p; int i[2]; };

/* Each is tried as a static and as an automatic object. */
#define BOTH(declarator, ...)                                              \
    do {                                                                   \
        { static declarator = __VA_ARGS__; dump("static", &v, sizeof v); } \
        { declarator = __VA_ARGS__; dump("  auto", &v, sizeof v); }        \
    } while (0)

int table[4][2], scalar;
struct row rows[3];
int *cell = &table[2][1], *past = table[1] + 2, *same = &*&scalar, *chosen = 1 ? &scalar : 0;
char *inside = (char *)&rows[1].total - 4, *tail = "initial" + 2, *letter = &"abc"[1];
int *literal = (int[]){7, 8, 9} + 1, *arrow = &(rows + 2)->cells[1], *flipped = &1[table[0]];
long offset = (long)&((struct row *)0)->total, as_number = (long)&scalar;
_Bool truth = &scalar, half = 0.5;
struct ring { struct ring *next; int n; } ring[2] = {{ring + 1, 1}, {&ring[0], 2}};
struct { int length; short items[]; } flexible = {3, {4, 5, 6}};
void (*dumpers[])(const char *, const void *, size_t) = {dump, &dump, *dump};
extern int later[];
int *early = later + 1, later[] = {1, 2, 3};
int sized[5], sized[] = {1, 2};
typedef int Open[];
Open two = {1, 2}, three = {1, 2, 3};

int main(void) {
    BOTH(int v[1], {{5}});
    BOTH(int v, {5,});
    BOTH(int v[3][2], {1, 2, 3});
    BOTH(int v[][2], {{1}, 2, 3, 4});
    BOTH(int v[], {[4] = 1, 2, [1] = 3, 4});
    BOTH(int v[2][2][2], {1, {2}, {3}, {{4}, 5}});
    BOTH(int v[3][3], {[1][1] = 1, 2, 3, [0] = 4, 5});
    BOTH(int v[6], {[1 ... 4] = 7, 8, [2] = 0});
    BOTH(struct row v[], {{1}, 2});
    BOTH(struct row v[], {[1].cells[2] = 1, 2, 3, [0].total = 9});
    BOTH(struct row v[2], {[0] = {{1, 2, 3}, 4}, [0].cells[1] = 8, [1].total = 5, [1] = {6}});
    BOTH(struct row v, {.cells[0] = 1, .cells[2] = 2, .cells = {[1] = 3}});
    BOTH(struct nest v, {1, 2, 3, 4, 5, 6});
    BOTH(struct nest v, {.z = 3, 4, .y = 2, .p[1].b = 7});
    BOTH(union choice v, {1, 2});
    BOTH(union choice v, {.p.a = 1, .i[1] = 2});
    BOTH(union choice v[2], {1, 2, {.i = {3, 4}}});
    BOTH(struct pair v[2], {});
    BOTH(char v[8], "abc");
    BOTH(char v[4], {"abcd"});
    BOTH(char v[][4], {"ab", {'c'}, 'd', 'e', 0, 0, "f"});
    BOTH(char v[2][4], {[0] = "abc", [0][1] = 'x', [1][3] = 'y', [1] = "z"});
    BOTH(struct { char s[4]; int n; } v[], {"ab", 1, "cd", 2});
    BOTH(struct { unsigned a : 3; int : 5; unsigned b : 24; int c; } v, {5, 6, 7});
    BOTH(wchar_t v[], L"aé€");
    BOTH(unsigned short v[], u"a😀");
    BOTH(int v[2], {1.9, -1.9});
    BOTH(float v[2], {1, 16777217});

    struct pair p = {1, 2}, list[] = {p, 3, 4, (struct pair){5}, [3].b = p.b};
    dump("values", list, sizeof list);
    struct nest n = {.p = {p, p}};
    dump("members", &n, sizeof n);
    p = (struct pair){p.b, p.a};
    dump("swapped", &p, sizeof p);
    for (int i = 0; i < 2; i++) {
        int fresh[3] = {i}, *temporary = (int[2]){i};
        printf("%d %d\n", fresh[2]++, temporary[1]++);
    }
    void *self = &self;
    struct ring loop = {&loop, sizeof loop};
    printf("%d %d\n", self == &self, loop.next->next->n);

    printf("%td %td %d %d\n", cell - table[0], past - table[0], same == chosen, flipped == &table[0][1]);
    printf("%td %s %s %d\n", inside - (char *)rows, tail, letter, *literal);
    printf("%td %ld %d %d %d\n", arrow - rows[0].cells, offset, as_number == (long)&scalar, truth, half);
    printf("%d %d %d\n", ring[0].next->next->n, flexible.items[2], dumpers[1] == dumpers[2]);
    printf("%d %zu %zu %zu\n", *early, sizeof sized, sizeof two, sizeof three);
}
