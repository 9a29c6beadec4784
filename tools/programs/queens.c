/* Count the solutions of the n-queens puzzle by backtracking. */
#include <stdbool.h>
#include <stdio.h>

#define MAX 8

struct board {
    int size;
    bool column[MAX], rising[2 * MAX], falling[2 * MAX];
    long placed;
};

static bool is_free(const struct board *board, int row, int column) {
    return !board->column[column] && !board->rising[row + column] &&
           !board->falling[row - column + board->size];
}

static void set(struct board *board, int row, int column, bool taken) {
    board->column[column] = taken;
    board->rising[row + column] = taken;
    board->falling[row - column + board->size] = taken;
}

static int solve(struct board *board, int row) {
    if (row == board->size)
        return 1;
    int solutions = 0;
    for (int column = 0; column < board->size; column++)
        if (is_free(board, row, column)) {
            set(board, row, column, true);
            board->placed++;
            solutions += solve(board, row + 1);
            set(board, row, column, false);
        }
    return solutions;
}

int main(void) {
    for (int size = 4; size <= MAX; size++) {
        struct board board = {.size = size};
        int solutions = solve(&board, 0);
        printf("%d queens: %d solutions, %ld placed\n", size, solutions, board.placed);
    }
    return 0;
}
