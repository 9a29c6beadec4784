#define _GNU_SOURCE
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#define SHOW(call) (errno = 0, printf("%s: %ld\n", #call, (long)(call)))
#define FAILS(call) (SHOW(call), printf("errno %d\n", errno))

char *gets(char *);

int main(void) {
    char text[32] = "", *line = 0;
    size_t capacity = 0;
    FAILS(fopen("missing", "r") != 0);
    FAILS(fopen("odd", "q") != 0);
    FAILS(remove("missing"));

    FILE *f = fopen("notes.txt", "w");
    SHOW(fprintf(f, "one %d\ntwo\nthree", 1)), SHOW(ftell(f));
    FAILS(fgetc(f));
    SHOW(!!ferror(f)), SHOW(fclose(f));
    FAILS(fopen("notes.txt", "wx") != 0);

    f = fopen("./notes.txt", "r+");
    SHOW(fgetc(f)), SHOW(ungetc('O', f)), SHOW(ftell(f));
    puts(fgets(text, 4, f)), puts(fgets(text, sizeof text, f));
    SHOW(getline(&line, &capacity, f)), puts(line);
    SHOW(fread(text, 2, 8, f)), SHOW(feof(f)), SHOW(fgets(text, 8, f) != 0);
    SHOW(fseek(f, -5, SEEK_END)), SHOW(feof(f)), SHOW(fputs("THR", f) >= 0);
    FAILS(fseek(f, -99, SEEK_CUR));
    SHOW(fseek(f, 3, SEEK_END)), SHOW(fputc('!', f)), SHOW(fclose(f));

    SHOW(rename("notes.txt", "moved.txt"));
    f = fopen("moved.txt", "a");
    SHOW(ftell(f)), rewind(f), fputs("end", f), fflush(f);
    FILE *reader = fopen("moved.txt", "rb");
    for (int c; (c = getc(reader)) != EOF;) printf("%d ", c);
    FAILS(fputc('x', reader));
    fclose(f), fclose(reader);

    fpos_t place;
    double numbers[2] = {1.5, -2};
    f = tmpfile();
    fputs("12 ab", f), fgetpos(f, &place), fwrite(numbers, sizeof *numbers, 2, f), rewind(f);
    SHOW(fscanf(f, "%zu %2s", &capacity, text)), SHOW(capacity), fsetpos(f, &place);
    SHOW(fread(numbers + 1, sizeof *numbers, 1, f)), SHOW(numbers[1] * 2);

    SHOW(freopen("moved.txt", "r", stdin) == stdin), SHOW(getchar());
    puts(gets(text));
    return remove("moved.txt");
}
