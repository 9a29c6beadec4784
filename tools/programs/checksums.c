/* CRC-32, Adler-32 and 64-bit FNV-1a of one buffer: unsigned arithmetic, shifts and a table. */
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

static uint32_t table[256];
static uint8_t buffer[6000];

static void make_table(void) {
    for (uint32_t n = 0; n < 256; n++) {
        uint32_t c = n;
        for (int bit = 0; bit < 8; bit++)
            c = c & 1 ? 0xEDB88320u ^ (c >> 1) : c >> 1;
        table[n] = c;
    }
}

static uint32_t crc32(const uint8_t *bytes, size_t length) {
    uint32_t crc = 0xFFFFFFFFu;
    for (size_t i = 0; i < length; i++)
        crc = table[(crc ^ bytes[i]) & 0xFF] ^ (crc >> 8);
    return ~crc;
}

static uint32_t adler32(const uint8_t *bytes, size_t length) {
    uint32_t a = 1, b = 0;
    while (length--) {
        a = (a + *bytes++) % 65521;
        b = (b + a) % 65521;
    }
    return b << 16 | a;
}

static uint64_t fnv1a(const uint8_t *bytes, size_t length) {
    uint64_t hash = 14695981039346656037u;
    for (const uint8_t *end = bytes + length; bytes < end; bytes++)
        hash = (hash ^ *bytes) * 1099511628211u;
    return hash;
}

int main(void) {
    uint32_t state = 2463534242u;
    for (size_t i = 0; i < sizeof buffer; i++) {
        state ^= state << 13;
        state ^= state >> 17;
        state ^= state << 5;
        buffer[i] = (uint8_t)state;
    }
    make_table();
    printf("%08x %08x %016llx\n", (unsigned)crc32(buffer, sizeof buffer),
           (unsigned)adler32(buffer, sizeof buffer), (unsigned long long)fnv1a(buffer, sizeof buffer));
    return 0;
}
