#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>
#include <wctype.h>

#define SHOW(x) printf("%s = %ld\n", #x, (long)(x))
#define OPTIONS(letters, ...) options(letters, (char *[]){"prog", __VA_ARGS__, 0})

static void options(const char *letters, char **argv) {
    static int flag;
    static const struct option table[] = {
        {"all", no_argument, 0, 'a'}, {"alter", required_argument, 0, 'b'}, {"flag", optional_argument, &flag, 7}, {0},
    };
    int argc = 0, found, which = -1;
    while (argv[argc]) argc++;
    optind = opterr = flag = 0;
    while ((found = getopt_long(argc, argv, letters, table, &which)) != -1)
        printf("%d:%s:%d:%d ", found, optarg ? optarg : "", optind, found == '?' || found == ':' ? optopt : which);
    printf("| %d %d", flag, optind);
    for (int i = 1; i < argc; i++) printf(" %s", argv[i]);
    puts("");
}

int main(int argc, char **argv) {
    SHOW(optind); SHOW(getopt(argc, argv, "a"));
    OPTIONS("ab:c::", "-a", "x", "-bvalue", "y", "-ab", "z", "-c", "-cq", "-", "--", "-a");
    OPTIONS("ab:", "-za", "-b");
    OPTIONS(":ab:", "-ab");
    OPTIONS("+a", "-a", "x", "-a");
    OPTIONS("a", "x", "--all", "--alt=3", "--alter", "4", "--al", "--flag=on", "--none", "--all=1", "--alter");

    char text[32] = "";
    SHOW(read(0, text, 4)); SHOW(isatty(0)); SHOW(fileno(stderr));
    fflush(stdout);
    write(STDOUT_FILENO, text, 4);
    int out = creat("posix.tmp", 0644), in = open("posix.tmp", O_RDONLY);
    SHOW(in - out); SHOW(read(in, text, 9)); SHOW(write(out, "one\ntwo\n", 8)); SHOW(read(in, text, 9));
    SHOW(write(in, "x", 1)); SHOW(errno); SHOW(lseek(in, -4, SEEK_END)); SHOW(close(out)); SHOW(close(out));
    SHOW(open("posix.tmp", O_WRONLY | O_CREAT | O_EXCL, 0600)); SHOW(errno);
    SHOW(open("posix.tmp", O_WRONLY | O_APPEND) == out); SHOW(write(out, "three", 5)); SHOW(lseek(out, 0, SEEK_CUR));
    fputs(fgets(text, sizeof text, fdopen(in, "r")), stdout);
    SHOW(access("posix.tmp", R_OK)); SHOW(unlink("posix.tmp")); SHOW(access("posix.tmp", F_OK));

    struct timeval before, after;
    struct timespec now;
    gettimeofday(&before, 0); usleep(20000); nanosleep(&(struct timespec){0, 10000000}, 0); gettimeofday(&after, 0);
    SHOW((after.tv_sec - before.tv_sec) * 1000000 + after.tv_usec - before.tv_usec >= 30000);
    SHOW(clock_gettime(CLOCK_MONOTONIC, &now)); SHOW(sleep(0)); SHOW(getpid() > 0);

    void *block;
    bzero(text, sizeof text); bcopy("a.b.c", text, 5);
    SHOW(rindex(text, '.') - index(text, '.')); SHOW(ffs(40)); SHOW(bcmp(text, "a.b", 3));
    SHOW(posix_memalign(&block, 64, 10)); SHOW((long)block % 64);
    SHOW(lrand48()); srand48(42); SHOW(lrand48()); printf("%a\n", drand48());
    SHOW(!!iswalpha(L'x')); SHOW(iswdigit(L'x')); SHOW(towupper(L'x')); SHOW(iswalpha(WEOF));
    SHOW(!!iswctype(L'7', wctype("xdigit"))); SHOW(towctrans(L'Q', wctrans("tolower")));
    printf("[%s][%s]\n", localeconv()->decimal_point, localeconv()->thousands_sep);
}
