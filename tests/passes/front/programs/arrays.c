/* Variable-length arrays: each length is evaluated once, where it is declared. */
#include <stdio.h>

static int calls;
static int counted(int n) { calls++; return n; }

static long trace(int rows, int columns, int m[rows][columns]) {
    long sum = 0;
    columns = 100;
    for (int i = 0; i < rows; i++) sum += m[i][i];
    return sum + sizeof *m;
}

static int old_style(m, n) int n; short m[][n]; { return sizeof *m; }

int main(void) {
    int n = 3;
    typedef int row[counted(n + 1)];
    n = 2;
    row grid[n], one, *p = grid;
    printf("%zu %zu %d\n", sizeof grid, sizeof one, calls);
    for (int i = 0; i < 2; i++)
        for (int j = 0; j < 4; j++) grid[i][j] = 10 * i + j;
    printf("%ld %d %td\n", trace(2, 4, grid), (*++p)[2], grid + 2 - grid);
    printf("%zu\n", sizeof(char[counted(5)][2]));
    printf("%zu\n", sizeof grid[counted(0)]);
    printf("%zu\n", sizeof(int (*)[counted(1)]) + _Alignof(long[counted(1)]));
    printf("%d\n", ((int (*)[counted(2)]) grid)[3][1]);
    __typeof__(grid) same;
    static int (*kept)[n];
    printf("%zu %zu %d %d\n", sizeof same, sizeof *kept, calls, old_style((void *) 0, 7));
    int round = 0;
again:;
    char buffer[1000 + round];
    buffer[round] = 1;
    if (++round < 3000 && buffer[round - 1] && round % 900) goto again;
    printf("%zu\n", sizeof buffer);
    return 0;
}
