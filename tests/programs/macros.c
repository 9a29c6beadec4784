/* C11 5.1.1.2, 6.4 and 6.10: the idioms by which real programs use the preprocessor. */
%:include <stdio.h>
#define HEADER(name) <name.h>
#include HEADER(limits)
#include <assert.h>
#include <iso646.h>
#include <stdbool.h>

#define COLOURS(X) X(red, 1) X(green, 2) X(blue, 4)
#define AS_ENUMERATOR(name, bit) colour_##name = bit,
#define AS_ENTRY(name, bit) [bit] = #name,
enum { COLOURS(AS_ENUMERATOR) };
static const char *names[] = { COLOURS(AS_ENTRY) };

#define TEXT_(...) #__VA_ARGS__
#define TEXT(...) TEXT_(__VA_ARGS__)
#define JOIN_(a, b) a %:%: b
#define JOIN(a, b) JOIN_(a, b)
#define FIFTH(a, b, c, d, n, ...) n
#define COUNT(...) FIFTH(__VA_ARGS__, 4, 3, 2, 1, 0)
#define SUM1(a) (a)
#define SUM2(a, ...) (a) + SUM1(__VA_ARGS__)
#define SUM3(a, ...) (a) + SUM2(__VA_ARGS__)
#define SUM(...) (JOIN(SUM, COUNT(__VA_ARGS__))(__VA_ARGS__))
#define SAY(format, ...) printf("%s:%d: " format "\n", __func__, __LINE__, ##__VA_ARGS__)
#define DEFINE_MAX(type) static type max_##type(type a, type b) { return a > b ? a : b; }
DEFINE_MAX(int)
DEFINE_MAX(double)

static int doubled(int n) { return 2 * n; }
#define doubled(n) (doubled(n) + 1)

#if INT_MAX < LONG_MAX and UINT_MAX + 1 > 0 and not defined UNKNOWN and -1 > 0u and true
#define VERDICT "wide"
#elif 1 / 0
#error unreachable
#endif
static_assert(CHAR_BIT == 8, "bytes " "are octets");

int main(void) <%
    int caf\u00e9<:2:> = <%1, 2%>, 变量 = café[1], $dollar = 3;
    SAY("%s %d %d", names[colour_blue], 变量, $dollar);
    SAY("no arguments");
    SAY("%d %d %d", SUM(1), SUM(1, 2, 3), COUNT((a, b), c));
    SAY("%d %g %d %d", max_int(1, 2), max_double(.5, .25), doubled(doubled(1)), (doubled)(1));
    SAY("%s|%s|%s", TEXT(SUM(x,  y)), TEXT_( "a\n"  '\\' ), VERDICT);
    SAY("%d %s %g", JOIN(0x, 1F), TEXT(JOIN(, )JOIN(-, >)), JOIN(1e, 2));
    pri\
ntf("spl\
iced %d\n", __LINE__); // and a comment that goes on \
    return 1;
#line 500 "other.c"
    SAY("%s", __FILE__);
#define NDEBUG
#include <assert.h>
    assert(false);
    _Pragma("pack(1)") struct { char c; int i; } packed; _Pragma("pack()")
    return sizeof packed;
%>
