#ifndef _MATH_H
#define _MATH_H
typedef float float_t;
typedef double double_t;
#define HUGE_VAL __builtin_inf()
#define HUGE_VALF __builtin_inff()
#define HUGE_VALL ((long double)__builtin_inf())
#define INFINITY __builtin_inff()
#define NAN __builtin_nanf("")
#define FP_NAN 0
#define FP_INFINITE 1
#define FP_ZERO 2
#define FP_SUBNORMAL 3
#define FP_NORMAL 4
#define FP_ILOGB0 (-2147483647 - 1)
#define FP_ILOGBNAN (-2147483647 - 1)
#define MATH_ERRNO 1
#define MATH_ERREXCEPT 2
#define math_errhandling MATH_ERRNO

#define M_E 2.718281828459045
#define M_LOG2E 1.4426950408889634
#define M_LOG10E 0.4342944819032518
#define M_LN2 0.6931471805599453
#define M_LN10 2.302585092994046
#define M_PI 3.141592653589793
#define M_PI_2 1.5707963267948966
#define M_PI_4 0.7853981633974483
#define M_1_PI 0.3183098861837907
#define M_2_PI 0.6366197723675814
#define M_2_SQRTPI 1.1283791670955126
#define M_SQRT2 1.4142135623730951
#define M_SQRT1_2 0.7071067811865476

int __fpclassify(double), __fpclassifyf(float);
int __isfinite(double), __isinf(double), __isnan(double), __signbit(double);
#define fpclassify(x) (sizeof(x) == sizeof(float) ? __fpclassifyf(x) : __fpclassify(x))
#define isfinite(x) __isfinite(x)
#define isinf(x) __isinf(x)
#define isnan(x) __isnan(x)
#define isnormal(x) (fpclassify(x) == FP_NORMAL)
#define signbit(x) __signbit(x)
#define isgreater(x, y) ((x) > (y))
#define isgreaterequal(x, y) ((x) >= (y))
#define isless(x, y) ((x) < (y))
#define islessequal(x, y) ((x) <= (y))
#define islessgreater(x, y) ({ double __x = (x), __y = (y); __x < __y || __x > __y; })
#define isunordered(x, y) (__isnan(x) | __isnan(y))

/* Declaring by a function type keeps this header quick to compile. */
typedef double __double_unary(double), __double_binary(double, double);
__double_unary acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cos, cosh, erf, erfc, exp, exp2, expm1,
    fabs, floor, lgamma, log, log10, log1p, log2, logb, nearbyint, rint, round, sin, sinh, sqrt, tan,
    tanh, tgamma, trunc;
__double_binary atan2, copysign, fdim, fmax, fmin, fmod, hypot, nextafter, pow, remainder;
double frexp(double, int *), ldexp(double, int), modf(double, double *);
double scalbn(double, int), scalbln(double, long), nan(const char *);
double fma(double, double, double), remquo(double, double, int *);
int ilogb(double);
long lrint(double), lround(double);
long long llrint(double), llround(double);

typedef float __float_unary(float), __float_binary(float, float);
__float_unary acosf, acoshf, asinf, asinhf, atanf, atanhf, cbrtf, ceilf, cosf, coshf, erff, erfcf, expf,
    exp2f, expm1f, fabsf, floorf, lgammaf, logf, log10f, log1pf, log2f, logbf, nearbyintf, rintf, roundf,
    sinf, sinhf, sqrtf, tanf, tanhf, tgammaf, truncf;
__float_binary atan2f, copysignf, fdimf, fmaxf, fminf, fmodf, hypotf, nextafterf, powf, remainderf;
float frexpf(float, int *), ldexpf(float, int), modff(float, float *);
float scalbnf(float, int), scalblnf(float, long), nanf(const char *);
float fmaf(float, float, float), remquof(float, float, int *);
int ilogbf(float);
long lrintf(float), lroundf(float);
long long llrintf(float), llroundf(float);

typedef long double __long_unary(long double), __long_binary(long double, long double);
__long_unary acosl, acoshl, asinl, asinhl, atanl, atanhl, cbrtl, ceill, cosl, coshl, erfl, erfcl, expl,
    exp2l, expm1l, fabsl, floorl, lgammal, logl, log10l, log1pl, log2l, logbl, nearbyintl, rintl, roundl,
    sinl, sinhl, sqrtl, tanl, tanhl, tgammal, truncl;
__long_binary atan2l, copysignl, fdiml, fmaxl, fminl, fmodl, hypotl, nextafterl, powl, remainderl;
long double frexpl(long double, int *), ldexpl(long double, int), modfl(long double, long double *);
long double scalbnl(long double, int), scalblnl(long double, long), nanl(const char *);
long double fmal(long double, long double, long double), remquol(long double, long double, int *);
int ilogbl(long double);
long lrintl(long double), lroundl(long double);
long long llrintl(long double), llroundl(long double);
#endif
