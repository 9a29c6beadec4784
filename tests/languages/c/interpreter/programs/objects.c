int printf(const char *, ...);

struct point { int x; double y; char name[5]; };
struct __attribute__((packed)) bits { char c; int a : 3; unsigned b : 9; long wide : 62; _Bool flag : 1; };
union word { unsigned u; unsigned char bytes[4]; float f; };

static struct point origin = {.name = "zero", .y = 1 / 4.0}, *here = &origin;
static char *names[] = {"ab" + 1, origin.name, [3] = (char[]){'l', 0}};

static struct point moved(struct point p, int by) { p.x += by; p.name[0]++; return p; }
static int next(void) { static int count = 5; return count++; }
static int through(int n) { int *p = &n; *p *= 2; return n; }

static long arrays(int n) {
    long total = 0;
    for (int round = 0; round < 200; round++) {
        char big[n * 100000];
        int grid[n][n + 1], (*row)[n + 1] = grid;
        big[round] = 1;
        grid[n - 1][n] = round;
        row += n - 1;
        total += (*row)[n] + big[round] + sizeof grid + (row - grid);
    }
    return total;
}

int main(void) {
    struct point p = moved(moved(*here, 2), 3), q = next() > 9 ? origin : p;
    printf("%d %g %s %s %s\n", q.x, q.y, q.name, origin.name, moved(p, 0).name);
    printf("%s %s %p %s %d %d\n", names[0], names[1], names[2], names[3], next(), through(4));

    struct bits b = {1, -1, 511, -5, 7};
    printf("%d ", b.a = 5), printf("%d ", b.b++), printf("%d ", b.b -= 2), printf("%d ", b.flag--);
    printf("%ld %d %d\n", (long)b.wide, b.c, b.flag);

    union word w = {.f = 1.5f};
    unsigned char narrow = 250;
    float single = 16777216;
    narrow += 10.5, single++;
    printf("%x %d %d %f %d\n", w.u, w.bytes[3], narrow, single, (_Bool)0.1);

    for (int i = 0; i < 2; i++) {
        int sparse[6] = {[4] = i + 1}, *literal = (int[3]){i};
        printf("%d %d %d\n", sparse[1]++, sparse[4], literal[2]++);
    }
    printf("%ld\n", arrays(5));
    return 0;
}
