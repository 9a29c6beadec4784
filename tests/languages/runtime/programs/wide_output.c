#define _GNU_SOURCE
#include <stdio.h>
#include <string.h>
#include <wchar.h>

int main(void) {
    wchar_t text[8];
    char *made;
    int fits = swprintf(text, 8, L"%ls%03d", L"ab", 7), length = asprintf(&made, "One %s", "Two");
    wprintf(L"%d %ls %d %s %d|", fits, text, length, strcasestr(made, "tW"), (char *)mempcpy(made, "ab", 2) > made);
    wprintf(L"%d %5lc|", swprintf(text, 4, L"%d", 12345), L'x');
    fputws(L"end", stdout);
    putwchar(L'\n');
}
