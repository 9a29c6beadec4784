#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>
#define COUNT(a) (int)(sizeof a / sizeof *a)
#define SIGN(n) (((n) > 0) - ((n) < 0))

static const char *texts[] = {"", "a", "ab", "AB", "abcabc", "c]^-\\", ",a,,b,", "\xe9"};
static long at(const void *found, const char *text) { return found ? (const char *)found - text : -1; }

int main(void) {
    for (int i = 0; i < COUNT(texts); i++)
        for (int j = 0; j < COUNT(texts); j++) {
            const char *a = texts[i], *b = texts[j];
            char buffer[32], *rest = buffer;
            printf("%d %d %d ", SIGN(strcmp(a, b)), SIGN(strncmp(a, b, 2)), SIGN(strcasecmp(a, b)));
            printf("%d %zu %zu ", SIGN(memcmp(a, b, 1)), strspn(a, b), strcspn(a, b));
            printf("%ld %ld %ld ", at(strstr(a, b), a), at(strpbrk(a, b), a), at(memchr(a, *b, strlen(a)), a));
            printf("%ld %ld %s ", at(strchr(a, *b), a), at(strrchr(a, *b), a), strncat(strcpy(buffer, a), b, 3));
            for (char *token = strtok(strcpy(buffer, a), b); token; token = strtok(0, b)) printf("<%s>", token);
            strcpy(buffer, a);
            for (char *token; (token = strsep(&rest, b));) printf("[%s]", token);
            fwrite(strncpy(memset(buffer, '*', 8), a, 4), 1, 6, stdout);
            puts(strndup(b, 2));
        }
    char overlap[] = "0123456789";
    puts(memmove(overlap + 2, overlap, 6));
    printf("%s, %s, %s\n", strerror(ENOENT), strerror(ERANGE), strerror(9999));

    int (*tests[])(int) = {isalnum, isalpha, isblank, iscntrl, isdigit, isgraph,
                           islower, isprint, ispunct, isspace, isupper, isxdigit};
    for (int c = EOF; c < 256; c++) {
        for (int t = 0; t < COUNT(tests); t++) putchar('0' + !!tests[t](c));
        printf(" %d %d\n", tolower(c), toupper(c));
    }

    wchar_t wide[16];
    wcscat(wcscpy(wide, L"ab"), L"cb");
    printf("%ls %zu %d %ls %ls\n", wide, wcslen(wide), SIGN(wcscmp(wide, L"b")), wcschr(wide, 'b'), wcsrchr(wide, 'b'));
    return 0;
}
