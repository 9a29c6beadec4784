/* A star and three planets under gravity, by the leapfrog method, which all but conserves energy. */
#include <math.h>
#include <stdio.h>

typedef struct { double x, y, z; } Vector;
typedef struct { const char *name; double mass; Vector position, velocity; } Body;

static Body bodies[] = {
    {"star", 1.0, {0, 0, 0}, {0, 0, 0}},
    {"inner", 3e-4, {1.0, 0, 0}, {0, 1.0, 0.02}},
    {"middle", 1e-3, {0, 2.5, 0.1}, {-0.63, 0, 0}},
    {"outer", 5e-5, {-4.0, 0, -0.2}, {0, -0.48, 0.01}},
};
enum { COUNT = sizeof bodies / sizeof *bodies };

static Vector plus_scaled(Vector a, double factor, Vector b) {
    return (Vector){a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z};
}

static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

static double energy(void) {
    double total = 0;
    for (Body *a = bodies; a < bodies + COUNT; a++) {
        total += a->mass * dot(a->velocity, a->velocity) / 2;
        for (Body *b = bodies; b < a; b++) {
            Vector apart = plus_scaled(a->position, -1, b->position);
            total -= a->mass * b->mass / sqrt(dot(apart, apart));
        }
    }
    return total;
}

static void drift(double time) {
    for (Body *a = bodies; a < bodies + COUNT; a++)
        a->position = plus_scaled(a->position, time, a->velocity);
}

static void kick(double time) {
    for (Body *a = bodies; a < bodies + COUNT; a++)
        for (Body *b = bodies; b < a; b++) {
            Vector apart = plus_scaled(a->position, -1, b->position);
            double square = dot(apart, apart), pull = time / (square * sqrt(square));
            a->velocity = plus_scaled(a->velocity, -pull * b->mass, apart);
            b->velocity = plus_scaled(b->velocity, pull * a->mass, apart);
        }
}

int main(void) {
    const double step = 0.05;
    printf("energy before: %.9f\n", energy());
    for (int i = 0; i < 100; i++) {
        drift(step / 2);
        kick(step);
        drift(step / 2);
    }
    printf("energy after:  %.9f\n", energy());
    for (Body *a = bodies; a < bodies + COUNT; a++)
        printf("%-6s %9.5f %9.5f %9.5f\n", a->name, a->position.x, a->position.y, a->position.z);
    return 0;
}
