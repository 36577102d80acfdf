#pragma once

#if defined(__SSE2__)
#include <pmmintrin.h>
#endif

namespace mandelscope {

/// While it lives, this thread takes denormals as zero. Many x86 processors are a hundred times slower on
/// them.
class FlushDenormals {
#if defined(__SSE2__)
 public:
  FlushDenormals() { _mm_setcsr(saved_ | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;
  ~FlushDenormals() { _mm_setcsr(saved_); }

 private:
  unsigned saved_ = _mm_getcsr();
#endif
};

}  // namespace mandelscope
