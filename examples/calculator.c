/* An expression interpreter: recursive descent builds a tree, which is then evaluated.
 * It works out its arguments, or a few samples if there are none. */
#include <ctype.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Expr Expr;
struct Expr {
    enum { NUMBER, CALL, BINARY } kind;
    union {
        double value;
        struct { double (*function)(double); Expr *argument; };
        struct { char operator; Expr *left, *right; };
    };
};

static double negate(double x) { return -x; }

static const struct { const char *name; double (*function)(double); } functions[] = {
    {"sqrt", sqrt}, {"abs", fabs}, {"floor", floor}, {"cos", cos},
};

static const char *cursor;
static char problem[80];

static Expr *make(Expr expr) {
    Expr *copy = malloc(sizeof *copy);
    if (!copy)
        exit(EXIT_FAILURE);
    *copy = expr;
    return copy;
}

static Expr *fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!*problem)
        vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    return make((Expr){NUMBER, .value = 0});
}

/* Take the next character if it is one of `choices`. */
static char accept(const char *choices) {
    while (isspace((unsigned char)*cursor))
        cursor++;
    return *cursor && strchr(choices, *cursor) ? *cursor++ : 0;
}

static Expr *sum(void);

static Expr *primary(void) {
    if (accept("(")) {
        Expr *inner = sum();
        if (!accept(")"))
            free(fail("expected ')' at \"%s\"", cursor));
        return inner;
    }
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        size_t length = strlen(functions[i].name);
        if (strncmp(cursor, functions[i].name, length) == 0) {
            cursor += length;
            return make((Expr){CALL, .function = functions[i].function, .argument = primary()});
        }
    }
    char *end;
    double value = strtod(cursor, &end);
    if (end == cursor)
        return fail("expected a number at \"%s\"", cursor);
    cursor = end;
    return make((Expr){NUMBER, .value = value});
}

static Expr *power(void) {
    if (accept("-"))
        return make((Expr){CALL, .function = negate, .argument = power()});
    Expr *base = primary();
    return accept("^") ? make((Expr){BINARY, .operator = '^', .left = base, .right = power()}) : base;
}

static Expr *chain(const char *operators, Expr *(*operand)(void)) {
    Expr *left = operand();
    for (char operator; (operator = accept(operators));)
        left = make((Expr){BINARY, .operator = operator, .left = left, .right = operand()});
    return left;
}

static Expr *product(void) { return chain("*/", power); }

static Expr *sum(void) { return chain("+-", product); }

/* Work out the tree's value, and free the tree. */
static double evaluate(Expr *tree) {
    Expr expr = *tree;
    free(tree);
    if (expr.kind == NUMBER)
        return expr.value;
    if (expr.kind == CALL)
        return expr.function(evaluate(expr.argument));
    double left = evaluate(expr.left), right = evaluate(expr.right);
    switch (expr.operator) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/': return left / right;
    default: return pow(left, right);
    }
}

static void calculate(const char *text) {
    cursor = text;
    *problem = '\0';
    double value = evaluate(sum());
    if (*cursor)
        free(fail("unexpected \"%s\"", cursor));
    if (*problem)
        printf("%s: %s\n", text, problem);
    else
        printf("%s = %.10g\n", text, value);
}

int main(int argc, char **argv) {
    static const char *samples[] = {"1 + 2 * 3", "-2 ^ 3 ^ 2 / 8", "sqrt(3^2 + 4^2) - abs(1 - 2.5)", "(1 + 2", "4 * x"};
    for (int i = 1; i < argc; i++)
        calculate(argv[i]);
    for (size_t i = 0; argc == 1 && i < sizeof samples / sizeof *samples; i++)
        calculate(samples[i]);
    return 0;
}
