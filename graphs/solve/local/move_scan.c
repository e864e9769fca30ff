#include "graphs/solve/local/move_scan.h"

void scan_portable(const Scan *scan, int16_t *out) {
  for (uint32_t i = 0; i < scan->count; i++) {
    size_t row = scan->vertices[i] * scan->stride;
    int16_t least = INT16_MAX, bar = (int16_t)(scan->relief[i] + scan->record), now = scan->now;
    for (size_t block = row; block < row + scan->stride; block += SCAN_LANES) {
      const int16_t *clashes = scan->clashes + block, *until = scan->tabu_until + block;
      for (int lane = 0; lane < SCAN_LANES; lane++) {
        int16_t value = ((until[lane] <= now) | (clashes[lane] < bar)) ? clashes[lane] : INT16_MAX;
        least = MIN(least, value);
      }
    }
    out[i] = (int16_t)(least - scan->relief[i]);
  }
}

#ifdef __x86_64__
#include <immintrin.h>

__attribute__((target("avx2"))) static void scan_avx2(const Scan *scan, int16_t *out) {
  const Scan s = *scan;
  const __m256i now = _mm256_set1_epi16(s.now);
  for (uint32_t i = 0; i < s.count; i++) {
    size_t row = s.vertices[i] * s.stride;
    __m256i bar = _mm256_set1_epi16((int16_t)(s.relief[i] + s.record));
    __m256i least = _mm256_set1_epi16(INT16_MAX);
    for (size_t block = row; block < row + s.stride; block += SCAN_LANES) {
      __m256i clashes = _mm256_loadu_si256((const __m256i *)(s.clashes + block));
      __m256i until = _mm256_loadu_si256((const __m256i *)(s.tabu_until + block));
      __m256i shut =
          _mm256_andnot_si256(_mm256_cmpgt_epi16(bar, clashes), _mm256_cmpgt_epi16(until, now));
      /* Unsigned, a shut move's mask is the largest value of all. */
      least = _mm256_min_epu16(least, _mm256_or_si256(clashes, shut));
    }
    __m128i half = _mm_min_epu16(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1));
    out[i] = (int16_t)((_mm_extract_epi16(_mm_minpos_epu16(half), 0) & INT16_MAX) - s.relief[i]);
  }
}

Scanner *scan_fastest(void) {
  return __builtin_cpu_supports("avx2") ? scan_avx2 : scan_portable;
}
#else
Scanner *scan_fastest(void) {
  return scan_portable;
}
#endif
