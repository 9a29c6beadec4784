"""What the library defines, and in which module. The linker reads this without loading any of them."""

from typing import Final

_REAL_FUNCTIONS = """
    acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim
    floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log log10 log1p log2 logb lrint
    lround modf nan nearbyint nextafter pow remainder remquo rint round scalbln scalbn sin sinh sqrt tan
    tanh tgamma trunc
"""

_MODULES = {
    "allocation": "aligned_alloc calloc free malloc posix_memalign realloc strdup strndup",
    "bits": "__bswap __clz __ctz __ffs __overflows __parity __popcount ffs",
    "characters": """
        isalnum isalpha isascii isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper
        isxdigit toascii tolower toupper
        iswalnum iswalpha iswblank iswcntrl iswctype iswdigit iswgraph iswlower iswprint iswpunct iswspace
        iswupper iswxdigit towctrans towlower towupper wctrans wctype
    """,
    "clocks": """
        asctime clock clock_gettime ctime difftime gettimeofday gmtime gmtime_r localtime localtime_r mktime
        nanosleep sleep strftime time timespec_get usleep
    """,
    "conversions": """
        atof atoi atol atoll strtod strtof strtoimax strtol strtold strtoll strtoul strtoull strtoumax
    """,
    "descriptors": "access close creat fdopen fileno isatty lseek open read unlink write",
    "environment": """
        _Exit __assert_fail _exit abort at_quick_exit atexit exit getenv getpid localeconv quick_exit raise
        setlocale signal system
    """,
    "integers": """
        abs div drand48 imaxabs imaxdiv labs ldiv llabs lldiv lrand48 rand random srand srand48 srandom
    """,
    "options": "getopt getopt_long",
    "printing": "asprintf fprintf printf snprintf sprintf vasprintf vfprintf vprintf vsnprintf vsprintf",
    "reals": " ".join([name + suffix for name in _REAL_FUNCTIONS.split() for suffix in ("", "f", "l")])
    + " __fpclassify __fpclassifyf __isfinite __isinf __isnan __signbit",
    "scanning": "fscanf scanf sscanf vfscanf vscanf vsscanf",
    "sorting": "bsearch qsort",
    "streams": """
        clearerr fclose feof ferror fflush fgetc fgetpos fgets fopen fputc fputs fread freopen fseek
        fsetpos ftell fwrite getc getchar getdelim getline gets perror putc putchar puts remove rename
        rewind setbuf setvbuf tmpfile tmpnam ungetc
    """,
    "strings": """
        memchr memcmp memcpy memmove memset stpcpy strcasecmp strcat strchr strcmp strcoll strcpy strcspn
        strerror strlen strncasecmp strncat strncmp strncpy strnlen strpbrk strrchr strsep strspn strstr
        strtok strtok_r strxfrm bcmp bcopy bzero index mempcpy rindex strcasestr
    """,
    "wide": """
        mblen mbstowcs mbtowc wcscat wcschr wcscmp wcscpy wcslen wcsncmp wcsncpy wcsrchr wcstombs wctomb
        wmemcmp wmemcpy wmemmove wmemset
    """,
    "wide_output": "fputwc fputws fwprintf putwc putwchar swprintf vfwprintf vswprintf vwprintf wprintf",
}

LIBRARY_FUNCTIONS: Final = {name: module for module, names in _MODULES.items() for name in names.split()}
LIBRARY_DATA: Final = ("errno", "stdin", "stdout", "stderr", "optarg", "opterr", "optind", "optopt")
LIBRARY_NAMES: Final = frozenset([*LIBRARY_FUNCTIONS, *LIBRARY_DATA])
