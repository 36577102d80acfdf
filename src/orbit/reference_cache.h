#pragma once

#include <memory>
#include <mutex>

#include "orbit/reference.h"

namespace mandelscope {

/// A view may stray this many radii from its reference, which costs 6 of a double's 53 bits.
inline constexpr double kDoubleReach = 64;

/// Keeps the last reference for as long as it suits the requests. Engines and threads may share one cache.
class ReferenceCache {
 public:
  ReferenceCache() = default;
  ReferenceCache(const ReferenceCache&) = delete;
  ReferenceCache& operator=(const ReferenceCache&) = delete;
  virtual ~ReferenceCache() = default;

  /// One that serves the request within `reach`, as ReferenceScope has it.
  std::shared_ptr<const Reference> get(const Request& request, double reach, const Job& job);

 protected:
  /// Called when the last one will not do, by one thread at a time. This one computes it.
  virtual std::shared_ptr<const Reference> obtain(const Request& request, double reach, const Job& job);

 private:
  std::mutex mutex_;
  std::shared_ptr<const Reference> last_;
};

}  // namespace mandelscope
