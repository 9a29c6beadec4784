/* C11 6.7.6.2: when lengths are evaluated, and how long the storage lasts. */
#include <stdio.h>

static int calls;
static int count(int n) { calls++; return n; }

static int trace(int, int[*][*]);
static int trace(int n, int matrix[n][n]) {
    int sum = 0;
    for (int i = 0; i < n; i++) sum += matrix[i][i];
    return sum;
}

static size_t row_size(int n, char (*rows)[n++ * 2]) { return sizeof *rows * 100 + n; }
static int outer_length(int n, int a[++n]) { return n; }
static int old_style(n, a) int n; int a[][n]; { return a[1][0]; }

static int depth(int n) {
    int here[n + 1];
    here[n] = n;
    return n ? depth(n - 1) + here[n] : 0;
}

int main(void) {
    int n = 3;
    int square[n][n];
    for (int i = 0; i < n * n; i++) square[i / n][i % n] = i;
    typedef long Row[count(n)];
    n = 10;
    Row a, b[2];
    printf("%zu %zu %zu %zu %d\n", sizeof square, sizeof square[0], sizeof a, sizeof b, calls);
    printf("%d %zu %d %d\n", trace(3, square), row_size(4, 0), outer_length(1, 0), old_style(3, square));

    int (*row)[n - 7] = square, (*first)[n - 7] = row++;
    row += 1;
    printf("%d %td ", (*row)[1], row - first);
    printf("%d\n", (*--row)[2]);
    printf("%d\n", ((int (*)[count(2)])square)[2][1]);

    size_t size = sizeof(int[count(5)]) + sizeof(int (*)[count(5)]) + _Alignof(int[count(5)]);
    printf("%zu %d\n", size, calls);
    int i = 0;
    size = sizeof square[i++] + sizeof square[0][i++];
    printf("%zu %d\n", size, i);
    typeof(square) copy;
    static int fixed[2][5] = {{0}, {7}};
    static int (*view)[n / 2];
    view = fixed;
    printf("%zu %d %d\n", sizeof copy, view[1][0], depth(10));

    /* Together these would overflow the stack, if leaving the scope did not free each one. */
    long total = 0;
    for (int round = 0; round < 300; round++) {
        char block[n * 100000];
        block[round] = 1;
        total += block[round];
        if (round % 2) continue;
        switch (round % 4) {
        case 0: { char more[n * 10000]; more[0] = 1; total += more[0]; break; }
        }
        total += ({ char inner[n * 10000]; inner[1] = 2; inner[1]; });
    }
    int again = 0;
back:;
    char block[n * 100000 + again];
    block[0] = 1;
    if (++again < 300) goto back;
    printf("%ld %zu\n", total, sizeof block);
}
