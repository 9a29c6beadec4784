/* The sieve of Eratosthenes, and some statistics of the primes that it finds. */
#include <stdio.h>

#define LIMIT 15000

static char composite[LIMIT + 1];
static int primes[LIMIT / 4];

static int sieve(int limit) {
    int count = 0;
    for (int n = 2; n <= limit; n++) {
        if (composite[n])
            continue;
        primes[count++] = n;
        for (int multiple = n * n; multiple <= limit; multiple += n)
            composite[multiple] = 1;
    }
    return count;
}

static int digit_sum(int n) {
    int sum = 0;
    while (n > 0) {
        sum += n % 10;
        n /= 10;
    }
    return sum;
}

int main(void) {
    int count = sieve(LIMIT), twins = 0, widest = 0, additive = 0;
    for (int i = 1; i < count; i++) {
        int gap = primes[i] - primes[i - 1];
        if (gap == 2)
            twins++;
        if (gap > widest)
            widest = gap;
        if (!composite[digit_sum(primes[i])])
            additive++;
    }
    printf("%d primes, %d twins, widest gap %d, %d additive\n", count, twins, widest, additive);
    return 0;
}
