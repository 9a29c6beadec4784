/* Digits of pi by a spigot, and a large factorial in base 10,000: long division and carries. */
#include <stdio.h>

#define DIGITS 120
#define TERMS (DIGITS / 4 * 14)
#define BASE 10000

struct number {
    int length;
    int limbs[160];
};

static void print_pi(void) {
    int remainders[TERMS + 1], carry = 0;
    for (int i = 0; i <= TERMS; i++)
        remainders[i] = BASE / 5;
    for (int terms = TERMS; terms > 0; terms -= 14) {
        long sum = 0;
        for (int i = terms; i > 0; i--) {
            sum = sum * i + (long)remainders[i] * BASE;
            remainders[i] = sum % (2 * i - 1);
            sum /= 2 * i - 1;
        }
        printf("%04d", (int)(carry + sum / BASE));
        carry = sum % BASE;
    }
    printf("\n");
}

static void scale(struct number *number, int factor) {
    int carry = 0;
    for (int i = 0; i < number->length; i++) {
        int product = number->limbs[i] * factor + carry;
        number->limbs[i] = product % BASE;
        carry = product / BASE;
    }
    if (carry)
        number->limbs[number->length++] = carry;
}

int main(void) {
    struct number factorial = {1, {1}};
    int digit_sum = 0;
    print_pi();
    for (int n = 2; n <= 250; n++)
        scale(&factorial, n);
    for (int i = 0; i < factorial.length; i++)
        for (int limb = factorial.limbs[i]; limb; limb /= 10)
            digit_sum += limb % 10;
    printf("the digits of 250! add up to %d\n", digit_sum);
    return 0;
}
