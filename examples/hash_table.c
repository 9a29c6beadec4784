/* Count words with a chained hash table that grows, and print the commonest. */
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct Entry {
    struct Entry *next;
    int count;
    char word[];
} Entry;

typedef struct {
    Entry **buckets;
    size_t capacity, size;
} Table;

static uint32_t hash(const char *word) {
    uint32_t value = 2166136261u;
    for (; *word; word++)
        value = (value ^ (unsigned char)*word) * 16777619u;
    return value;
}

static void *allocate(size_t count, size_t size) {
    void *block = calloc(count, size);
    if (!block) {
        fputs("out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return block;
}

static void grow(Table *table) {
    size_t capacity = table->capacity ? 2 * table->capacity : 4;
    Entry **buckets = allocate(capacity, sizeof *buckets);
    for (size_t i = 0; i < table->capacity; i++)
        for (Entry *entry = table->buckets[i], *next; entry; entry = next) {
            Entry **bucket = &buckets[hash(entry->word) % capacity];
            next = entry->next;
            entry->next = *bucket;
            *bucket = entry;
        }
    free(table->buckets);
    table->buckets = buckets;
    table->capacity = capacity;
}

static Entry *find_or_add(Table *table, const char *word) {
    if (table->size >= table->capacity)
        grow(table);
    Entry **link = &table->buckets[hash(word) % table->capacity];
    while (*link && strcmp((*link)->word, word) != 0)
        link = &(*link)->next;
    if (!*link) {
        *link = allocate(1, sizeof(Entry) + strlen(word) + 1);
        strcpy((*link)->word, word);
        table->size++;
    }
    return *link;
}

static int commonest_first(const void *a, const void *b) {
    const Entry *left = *(Entry *const *)a, *right = *(Entry *const *)b;
    return left->count != right->count ? right->count - left->count : strcmp(left->word, right->word);
}

int main(void) {
    char text[] = "A pass takes a tree and gives a tree. The next pass takes that tree, and the last "
                  "pass gives the listing. No pass changes the tree that it takes.";
    Table table = {0};
    for (char *c = text; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    for (char *word = strtok(text, " .,"); word; word = strtok(NULL, " .,"))
        find_or_add(&table, word)->count++;

    Entry *entries[table.size];
    size_t count = 0;
    for (size_t i = 0; i < table.capacity; i++)
        for (Entry *entry = table.buckets[i]; entry; entry = entry->next)
            entries[count++] = entry;
    qsort(entries, count, sizeof *entries, commonest_first);
    printf("%zu words in %zu buckets\n", table.size, table.capacity);
    for (size_t i = 0; i < count; i++) {
        if (entries[i]->count > 1)
            printf("%-8s %d\n", entries[i]->word, entries[i]->count);
        free(entries[i]);
    }
    free(table.buckets);
    return 0;
}
