#include <stdio.h>
#include <string.h>
#define COUNT(a) (int)(sizeof a / sizeof *a)

static const char *inputs[] = {
    "", "  ", "42", " -17x", "+", "0x1fg", "0755 9", "089", "99999999999999999999", "3.25e2z", ".5", ".", "-inf",
    "infinity", "nan", "0x1.8p1", "abc def", "]-a^b", "% 5", "1,2", "1e-400",
};
static const char *formats[] = {
    "%d", "%i", "%u", "%x", "%o", "%hhd", "%hd", "%ld", "%lu", "%2d", "%f", "%lf", "%3lf", "%s", "%2s", "%c", " %c",
    "%[a-c]", "%[^ ]", "%[]a-]", "%*d,%d", "%%%d", "abc%s", "%*c%c",
};

int main(void) {
    for (int f = 0; f < COUNT(formats); f++)
        for (int i = 0; i < COUNT(inputs); i++) {
            unsigned long words[4] = {0};
            char format[32];
            int used = -1;
            int matched = sscanf(inputs[i], strcat(strcpy(format, formats[f]), "%n"), words, &used);
            printf("%s on '%s': %d %d %lx\n", formats[f], inputs[i], matched, used, words[0]);
        }

    int a = 0, b = 0;
    char word[16], rest[16];
    printf("%d\n", scanf("%d %d", &a, &b));
    printf("%d\n", scanf("%d", &a));
    printf("%d\n", scanf("%15s", word));
    printf("%d %d %s %d\n", a, b, word, getchar());
    printf("%s", fgets(rest, sizeof rest, stdin));
    printf("%d\n", scanf("%d", &a));
    return feof(stdin);
}
