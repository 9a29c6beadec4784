/* No guard: each inclusion looks at NDEBUG again. */
#undef assert
#ifdef NDEBUG
#define assert(test) ((void)0)
#else
void __assert_fail(const char *, const char *, unsigned, const char *);
#define assert(test) ((test) ? (void)0 : __assert_fail(#test, __FILE__, __LINE__, 0))
#endif
#define static_assert _Static_assert
