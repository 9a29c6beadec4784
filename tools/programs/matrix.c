/* Count the walks in a graph by raising its matrix to a power, then find all shortest paths. */
#include <stdio.h>

#define N 16
#define MODULUS 10007
#define FAR 1000000

static int edges[N][N], walks[N][N], scratch[N][N], distance[N][N];

static void multiply(int result[N][N], int left[N][N], int right[N][N]) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            int sum = 0;
            for (int k = 0; k < N; k++)
                sum += left[i][k] * right[k][j];
            result[i][j] = sum % MODULUS;
        }
}

static void shortest_paths(void) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            distance[i][j] = i == j ? 0 : edges[i][j] ? edges[i][j] : FAR;
    for (int k = 0; k < N; k++)
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++)
                if (distance[i][k] + distance[k][j] < distance[i][j])
                    distance[i][j] = distance[i][k] + distance[k][j];
}

static long total(int matrix[N][N]) {
    long sum = 0;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++)
            sum += matrix[i][j];
    return sum;
}

int main(void) {
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            edges[i][j] = (i * 7 + j * 3) % 5 < 2 ? (i + 2 * j) % 9 + 1 : 0;
            walks[i][j] = i == j;
        }
    for (int round = 0; round < 3; round++) {
        multiply(scratch, walks, edges);
        multiply(walks, scratch, edges);
    }
    shortest_paths();
    printf("walks %ld, distances %ld\n", total(walks), total(distance));
    return 0;
}
