/* LZW compression with ten-bit codes, and back again. */
#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { WIDTH = 10, CODES = 1 << WIDTH, NONE = CODES, ROOM = 4096 };

/* A code stands for the string of its prefix and one more byte. Codes with one prefix are linked. */
typedef struct {
    struct { unsigned prefix : 11, child : 11, sibling : 11, byte : 8; } codes[CODES];
    unsigned count;
} Dictionary;

typedef struct {
    uint8_t bytes[ROOM];
    size_t bits;
} Stream;

static void put(Stream *stream, unsigned code) {
    for (int bit = 0; bit < WIDTH; bit++, stream->bits++)
        stream->bytes[stream->bits / 8] |= (code >> bit & 1) << stream->bits % 8;
}

static unsigned get(const Stream *stream, size_t at) {
    unsigned code = 0;
    for (int bit = 0; bit < WIDTH; bit++, at++)
        code |= (stream->bytes[at / 8] >> at % 8 & 1u) << bit;
    return code;
}

static void add(Dictionary *dictionary, unsigned prefix, uint8_t byte) {
    if (dictionary->count == CODES)
        return;
    unsigned code = dictionary->count++;
    dictionary->codes[code].prefix = prefix;
    dictionary->codes[code].byte = byte;
    dictionary->codes[code].child = NONE;
    if (prefix != NONE) {
        dictionary->codes[code].sibling = dictionary->codes[prefix].child;
        dictionary->codes[prefix].child = code;
    }
}

static void reset(Dictionary *dictionary) {
    dictionary->count = 0;
    for (int byte = 0; byte < 256; byte++)
        add(dictionary, NONE, byte);
}

static void compress(const uint8_t *text, size_t length, Stream *out) {
    Dictionary dictionary;
    reset(&dictionary);
    unsigned current = text[0];
    for (size_t i = 1; i < length; i++) {
        unsigned longer = dictionary.codes[current].child;
        while (longer != NONE && dictionary.codes[longer].byte != text[i])
            longer = dictionary.codes[longer].sibling;
        if (longer == NONE) {
            put(out, current);
            add(&dictionary, current, text[i]);
            longer = text[i];
        }
        current = longer;
    }
    put(out, current);
}

static uint8_t *spell(const Dictionary *dictionary, unsigned code, uint8_t *out) {
    if (dictionary->codes[code].prefix != NONE)
        out = spell(dictionary, dictionary->codes[code].prefix, out);
    *out = dictionary->codes[code].byte;
    return out + 1;
}

static size_t expand(const Stream *in, uint8_t *text) {
    Dictionary dictionary;
    reset(&dictionary);
    uint8_t *end = text;
    unsigned previous = NONE;
    for (size_t at = 0; at < in->bits; at += WIDTH) {
        unsigned code = get(in, at);
        uint8_t *start = end;
        if (code < dictionary.count) {
            end = spell(&dictionary, code, end);
        } else { /* the code being defined: the previous string and its own first byte */
            end = spell(&dictionary, previous, end);
            *end++ = *start;
        }
        if (previous != NONE)
            add(&dictionary, previous, *start);
        previous = code;
    }
    return end - text;
}

int main(void) {
    static char text[ROOM], restored[ROOM];
    static Stream stream;
    size_t length = 0;
    for (int n = 30; n > 0; n--)
        length += sprintf(text + length, "%d passes to run, %d passes; run one, %d to run.\n", n, n, n - 1);
    compress((uint8_t *)text, length, &stream);
    size_t restored_length = expand(&stream, (uint8_t *)restored);
    assert(restored_length == length && memcmp(text, restored, length) == 0);
    size_t packed = (stream.bits + 7) / 8;
    printf("%zu bytes -> %zu bytes (%.1f%%), and back\n", length, packed, 100.0 * packed / length);
    return 0;
}
