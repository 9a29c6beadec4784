int printf(const char *, ...);
struct pair { int low : 5; double weight; };
static const char *names[] = {"zero", "one", "many"};

static int total(int count, ...) {
    __builtin_va_list rest;
    __builtin_va_start(rest, count);
    int sum = 0;
    while (count--)
        sum += __builtin_va_arg(rest, int);
    return sum;
}

struct pair scaled(struct pair p, int n) {
    unsigned char steps[n];
    for (int i = 0; i < n; i++)
        switch (steps[i] = i) {
        case 0: continue;
        case 1: case 2: p.low++; break;
        case 3: case 4: p.low -= 3; break;
        case 5: default: p.weight *= 1.5;
        }
    return p;
}

int main(int argc, char **argv) {
    struct pair p = scaled((struct pair){.weight = 2}, 6 + argc);
    printf("%s %d %.1f %d\n", names[argc && !argv[1] ? 1 : 2], p.low, p.weight, total(2, 40, 2));
}
