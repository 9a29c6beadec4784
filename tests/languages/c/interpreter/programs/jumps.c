int printf(const char *, ...);

static int duff(int count) {
    int copied = 0, rounds = (count + 3) / 4;
    switch (count % 4) {
    case 0: do { copied++;
    case 3:      copied++;
    case 2:      copied++;
    case 1:      copied++;
            } while (--rounds > 0);
    }
    return copied;
}

static int leave(int n) {
    int total = 0;
    for (int i = 0; i < 9; i++) {
        total += ({ if (i == 1) continue; if (i == n) break; if (n > 8) return -1; if (!n) goto out; i * 10; });
        total += ({ int k = 0; again: if (++k < 3) goto again; ({ if (i == 7) goto out; k; }); });
    }
    return total;
out:
    return total + 1000;
}

int main(void) {
    int i = 0;
    goto inside;
    while (i < 3) {
        printf("top ");
        if (0) { inside: printf("inside "); } else printf("else ");
        switch (i++) { default: printf("default "); case 1: continue; case 2: break; }
        printf("bottom ");
    }
    for (int n = 1; n < 10; n += 2) printf("%d %d\n", duff(n), leave(n));
    switch (4294967296 + i) { case 3: return 1; case 4294967299: return 2; }
}
