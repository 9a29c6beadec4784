/* Split a text into words and suggest the nearest one for each typo, by edit distance. */
#include <stdio.h>

#define LONGEST 16

static const char text[] =
    "A compiler reads a program, checks its names and types, lowers it to simple instructions, "
    "improves them, chooses registers and finally prints a listing. Each small pass does one job "
    "and hands a tree to the next, so that a student can follow every change.";
static const char *const typos[] = {"compilre", "regsiters", "lisitng", "studnet", "instrucshuns", "chnage"};

static char words[64][LONGEST];

static int is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

static int split(const char *rest) {
    int count = 0;
    while (*rest) {
        char *out = words[count];
        while (is_letter(*rest))
            *out++ = *rest++ | 0x20;
        if (out > words[count])
            count++;
        else
            rest++;
    }
    return count;
}

static int length(const char *word) {
    int n = 0;
    while (word[n])
        n++;
    return n;
}

static int min(int a, int b) { return a < b ? a : b; }

static int edit_distance(const char *a, const char *b) {
    int rows = length(a), columns = length(b), cost[LONGEST][LONGEST];
    for (int i = 0; i <= rows; i++)
        cost[i][0] = i;
    for (int j = 0; j <= columns; j++)
        cost[0][j] = j;
    for (int i = 1; i <= rows; i++)
        for (int j = 1; j <= columns; j++) {
            int replace = cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]);
            cost[i][j] = min(replace, min(cost[i - 1][j], cost[i][j - 1]) + 1);
        }
    return cost[rows][columns];
}

int main(void) {
    int count = split(text);
    for (unsigned t = 0; t < sizeof typos / sizeof *typos; t++) {
        int best = 0, least = LONGEST;
        for (int w = 0; w < count; w++) {
            int distance = edit_distance(typos[t], words[w]);
            if (distance < least) {
                least = distance;
                best = w;
            }
        }
        printf("%s -> %s (%d)\n", typos[t], words[best], least);
    }
    return 0;
}
