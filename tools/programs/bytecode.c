/* A stack machine with a switch for its dispatch, running a program that counts Collatz steps. */
#include <stdio.h>

enum opcode { PUSH, LOAD, STORE, ADD, MULTIPLY, DIVIDE, REMAINDER, LESS, JUMP, JUMP_IF_ZERO, STOP };
enum variable { START, N, STEPS };

struct instruction {
    enum opcode opcode;
    int operand;
};

static const struct instruction collatz[] = {
    /*  0 */ {LOAD, START}, {STORE, N},
    /*  2 */ {PUSH, 1}, {LOAD, N}, {LESS, 0}, {JUMP_IF_ZERO, 26},
    /*  6 */ {LOAD, STEPS}, {PUSH, 1}, {ADD, 0}, {STORE, STEPS},
    /* 10 */ {LOAD, N}, {LOAD, N}, {PUSH, 2}, {REMAINDER, 0}, {JUMP_IF_ZERO, 21},
    /* 15 */ {PUSH, 3}, {MULTIPLY, 0}, {PUSH, 1}, {ADD, 0}, {STORE, N}, {JUMP, 2},
    /* 21 */ {PUSH, 2}, {DIVIDE, 0}, {STORE, N}, {JUMP, 2}, {STOP, 0},
    /* 26 */ {LOAD, STEPS}, {STOP, 0},
};

static int run(const struct instruction *code, int *variables) {
    int stack[16], top = 0, pc = 0;
    for (;;) {
        struct instruction next = code[pc++];
        switch (next.opcode) {
        case PUSH: stack[top++] = next.operand; break;
        case LOAD: stack[top++] = variables[next.operand]; break;
        case STORE: variables[next.operand] = stack[--top]; break;
        case ADD: top--; stack[top - 1] += stack[top]; break;
        case MULTIPLY: top--; stack[top - 1] *= stack[top]; break;
        case DIVIDE: top--; stack[top - 1] /= stack[top]; break;
        case REMAINDER: top--; stack[top - 1] %= stack[top]; break;
        case LESS: top--; stack[top - 1] = stack[top - 1] < stack[top]; break;
        case JUMP: pc = next.operand; break;
        case JUMP_IF_ZERO:
            if (stack[--top] == 0)
                pc = next.operand;
            break;
        case STOP: return stack[top - 1];
        }
    }
}

int main(void) {
    int best = 0, longest = 0;
    for (int start = 1; start <= 60; start++) {
        int variables[3] = {start, 0, 0};
        int steps = run(collatz, variables);
        if (steps > longest) {
            longest = steps;
            best = start;
        }
    }
    printf("%d takes %d steps\n", best, longest);
    return 0;
}
