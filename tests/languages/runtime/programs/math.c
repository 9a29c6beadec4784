#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#define COUNT(a) (int)(sizeof a / sizeof *a)
#define NAMED(f) {#f, f}

static double values[] = {0.0, -0.0, 0.5, -0.5, 1, -1, 2.5, -3, 0.49999999999999994, 1000, 1e300, INFINITY, -INFINITY, NAN};

static struct { const char *name; double (*f)(double); } unary[] = {
    NAMED(acos), NAMED(acosh), NAMED(asin), NAMED(asinh), NAMED(atan), NAMED(atanh), NAMED(cbrt), NAMED(ceil),
    NAMED(cos), NAMED(cosh), NAMED(erf), NAMED(erfc), NAMED(exp), NAMED(exp2), NAMED(expm1), NAMED(fabs),
    NAMED(floor), NAMED(log), NAMED(log10), NAMED(log1p), NAMED(log2), NAMED(logb), NAMED(nearbyint), NAMED(rint),
    NAMED(round), NAMED(sin), NAMED(sinh), NAMED(sqrt), NAMED(tan), NAMED(tanh), NAMED(trunc),
};
static struct { const char *name; double (*f)(double, double); } binary[] = {
    NAMED(atan2), NAMED(copysign), NAMED(fdim), NAMED(fmod), NAMED(hypot), NAMED(nextafter), NAMED(pow),
    NAMED(remainder),
};

/* The sign of a NaN, and whether underflow sets errno, differ between versions of glibc. */
static void show(double x) {
    if (isnan(x)) printf(" nan/%d", errno);
    else printf(" %a/%d", x, fabs(x) < DBL_MIN ? 0 : errno);
    errno = 0;
}

int main(void) {
    for (int f = 0; f < COUNT(unary); f++) {
        for (int i = 0; i < COUNT(values); i++) show(unary[f].f(values[i]));
        printf(" %s\n", unary[f].name);
    }
    for (int f = 0; f < COUNT(binary); f++)
        for (int i = 0; i < COUNT(values); i++) {
            for (int j = 0; j < COUNT(values); j++) show(binary[f].f(values[i], values[j]));
            printf(" %s %g\n", binary[f].name, values[i]);
        }
    for (int i = 0; i < COUNT(values); i++) {
        double x = values[i], whole;
        int exponent, quotient = 0;
        show(frexp(x, &exponent)), show(modf(x, &whole)), show(whole), show(ldexp(x, 900)), show(fma(x, 0.1, -0.05));
        show(fmax(x, 0.7)), show(fmin(0.7, x)), show(sqrtf(x)), show(nextafterf(x, 2)), show(floorf(x));
        printf(" %d %ld %ld %d %d", exponent, lround(x), lrint(x), fpclassify(x), isinf(x));
        printf(" %d %.12g\n", !!signbit(x), x > 0 && x < 9 ? tgamma(x) + lgamma(x) + remquo(x, 0.3, &quotient) : 0);
        errno = 0;
    }
    printf("%f %f %a %a %a %a %a\n", sqrt(-1), log(-1), M_PI, M_2_SQRTPI, FLT_MAX, DBL_EPSILON, FLT_TRUE_MIN);
    return 0;
}
