/* The library calls back with an int, on every machine. */
#include <signal.h>
#include <stdio.h>

static volatile sig_atomic_t seen;
static void note(int number) { seen = seen * 100 + number; }

int main(void) {
    printf("%d ", signal(SIGINT, note) == SIG_DFL);
    printf("%d ", signal(SIGKILL, note) == SIG_ERR);
    signal(SIGUSR1, note);
    raise(SIGINT), raise(SIGUSR1), raise(SIGINT);
    printf("%d ", signal(SIGINT, SIG_IGN) == note);
    raise(SIGINT);
    printf("%d\n", seen);
}
