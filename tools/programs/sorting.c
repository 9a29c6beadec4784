/* Quicksort, heapsort and merge sort on the same numbers, and binary search in the result. */
#include <stdio.h>

#define COUNT 500

static unsigned seed;

static int next_random(void) {
    seed = seed * 1103515245u + 12345u;
    return (seed >> 16) % 10000;
}

static void swap(int *a, int *b) {
    int kept = *a;
    *a = *b;
    *b = kept;
}

static void quicksort(int *items, int low, int high) {
    if (low >= high)
        return;
    int pivot = items[low + (high - low) / 2], i = low, j = high;
    while (i <= j) {
        while (items[i] < pivot)
            i++;
        while (items[j] > pivot)
            j--;
        if (i <= j)
            swap(&items[i++], &items[j--]);
    }
    quicksort(items, low, j);
    quicksort(items, i, high);
}

static void sift_down(int *items, int root, int count) {
    for (int child; (child = 2 * root + 1) < count; root = child) {
        if (child + 1 < count && items[child] < items[child + 1])
            child++;
        if (items[root] >= items[child])
            return;
        swap(&items[root], &items[child]);
    }
}

static void heapsort(int *items, int count) {
    for (int root = count / 2 - 1; root >= 0; root--)
        sift_down(items, root, count);
    for (int end = count - 1; end > 0; end--) {
        swap(&items[0], &items[end]);
        sift_down(items, 0, end);
    }
}

static void merge_sort(int *items, int *spare, int count) {
    if (count < 2)
        return;
    int half = count / 2, left = 0, right = half;
    merge_sort(items, spare, half);
    merge_sort(items + half, spare, count - half);
    for (int i = 0; i < count; i++)
        if (right == count || (left < half && items[left] <= items[right]))
            spare[i] = items[left++];
        else
            spare[i] = items[right++];
    for (int i = 0; i < count; i++)
        items[i] = spare[i];
}

static int contains(const int *items, int count, int wanted) {
    int low = 0, high = count;
    while (low < high) {
        int middle = (low + high) / 2;
        if (items[middle] < wanted)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && items[low] == wanted;
}

int main(void) {
    int a[COUNT], b[COUNT], c[COUNT], spare[COUNT], agreed = 0, found = 0;
    for (int i = 0; i < COUNT; i++)
        a[i] = b[i] = c[i] = next_random();
    quicksort(a, 0, COUNT - 1);
    heapsort(b, COUNT);
    merge_sort(c, spare, COUNT);
    for (int i = 0; i < COUNT; i++) {
        agreed += a[i] == b[i] && b[i] == c[i];
        found += contains(a, COUNT, next_random());
    }
    printf("median %d, %d agreed, %d found\n", a[COUNT / 2], agreed, found);
    return 0;
}
