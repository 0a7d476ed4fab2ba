/* The benchmark's workload for the core: loads, stores, branches and calls. */
#include <stdint.h>

typedef int (*comparison)(const int32_t *, const int32_t *);

static int ascending(const int32_t *a, const int32_t *b) { return (*a > *b) - (*a < *b); }

__attribute__((noipa)) static void swap(int32_t *a, int32_t *b) {
  int32_t first = *a;
  *a = *b;
  *b = first;
}

__attribute__((noipa)) static void quicksort(int32_t *first, int32_t *end, comparison compare) {
  while (end - first > 1) {
    int32_t *last_smaller = first;
    for (int32_t *each = first + 1; each < end; each++) {
      if (compare(each, first) < 0) {
        swap(++last_smaller, each);
      }
    }
    swap(first, last_smaller);
    quicksort(first, last_smaller, compare);
    first = last_smaller + 1;
  }
}

/* Scrambles, sorts and sums, `repeats` times. Each sum decides the next scramble. */
uint32_t sort(const uint32_t *from, int32_t *to, uint32_t bytes, uint32_t repeats) {
  uint32_t sum = 0;
  while (repeats-- > 0) {
    for (uint32_t i = 0; i < bytes / 4; i++) {
      to[i] = (int32_t)((from[i] ^ sum) * 0x9E3779B1u);
    }
    quicksort(to, to + bytes / 4, ascending);
    for (uint32_t i = 0; i < bytes; i++) {
      sum = sum * 31 + ((const uint8_t *)to)[i];
    }
  }
  return sum;
}
