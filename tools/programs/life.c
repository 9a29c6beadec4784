/* Conway's game of life on a torus, from an R-pentomino. */
#include <stdio.h>

enum { ROWS = 16, COLUMNS = 20, GENERATIONS = 8 };

typedef unsigned char Grid[ROWS][COLUMNS];

static int neighbours(Grid grid, int row, int column) {
    int count = 0;
    for (int down = -1; down <= 1; down++)
        for (int across = -1; across <= 1; across++)
            count += grid[(row + down + ROWS) % ROWS][(column + across + COLUMNS) % COLUMNS];
    return count - grid[row][column];
}

static int advance(Grid from, Grid to) {
    int alive = 0;
    for (int row = 0; row < ROWS; row++)
        for (int column = 0; column < COLUMNS; column++) {
            int count = neighbours(from, row, column);
            to[row][column] = count == 3 || (count == 2 && from[row][column]);
            alive += to[row][column];
        }
    return alive;
}

int main(void) {
    static Grid grids[2];
    grids[0][7][10] = grids[0][7][11] = grids[0][8][9] = grids[0][8][10] = grids[0][9][10] = 1;
    for (int generation = 0; generation < GENERATIONS; generation++)
        printf("%d ", advance(grids[generation % 2], grids[(generation + 1) % 2]));
    printf("\n");
    return 0;
}
