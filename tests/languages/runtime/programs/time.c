#include <stdio.h>
#include <time.h>

int main(void) {
    time_t moments[] = {0, -1, 951782400, 1609459199, 1609459200, 1735516800, 1700000000, 400000000000};
    char text[256];
    for (int i = 0; i < 8; i++) {
        struct tm *t = gmtime(&moments[i]);
        size_t size = strftime(text, sizeof text, "%a %A %b %B %c %C %d %D %e %g %G %H %I %j %m %M %p %r %R %S "
                                                  "%T %u %U %V %w %W %x %X %y %Y %z %Z %%", t);
        printf("%zu %s %zu\n", size, text, strftime(text + 200, 4, "%Y", t));
    }
    struct tm date = {.tm_year = 123, .tm_mon = 14, .tm_mday = -3, .tm_hour = 12};
    mktime(&date);
    printf("%d %d %s", date.tm_yday, date.tm_wday, asctime(&date));
    return time(0) > 0 && clock() >= 0 && difftime(5, 3) == 2;
}
