#pragma once

#include <map>
#include <memory>
#include <optional>

#include "core/engine.h"
#include "gpu/passes.h"
#include "gpu/reference/textures.h"
#include "gpu/slice_pace.h"
#include "orbit/reference_cache.h"

namespace mandelscope {

/// Whether the direct shader draws the request without blocks. Deeper ones take perturbation.
bool floats_resolve(const Request& request);

/// Whether the shaders can tell the pixels of so stretched a view apart.
bool floats_bear_stretch(const Request& request);

/// An iteration shader whose uniforms are set for one request.
struct Kernel {
  const Program& program;
  SlicePace& pace;
  bool perturbation = false;
  bool distances = false;
  bool patterns = false;
  /// Set if the card holds only a part of the reference, so that pixels may stop and wait for more.
  ReferenceTextures* paged = nullptr;
};

/// Picks the shader for each request, and keeps its reference on the card. It takes the texture units 4 to 8.
class Kernels {
 public:
  Kernels(std::shared_ptr<ReferenceCache> references, double slice_seconds, std::int64_t max_array_length)
      : references_(std::move(references)),
        slice_seconds_(slice_seconds),
        max_array_length_(max_array_length) {}

  /// Null if the request needs none.
  std::shared_ptr<const Reference> reference_for(const Request& request, const Job& job);
  Kernel use(const Request& request, const std::shared_ptr<const Reference>& reference, Channels channels,
             Passes& passes, const Job& job);

 private:
  void bind_reference(const Reference& reference, const Request& request, const Program& program) const;

  std::shared_ptr<ReferenceCache> references_;
  double slice_seconds_;
  std::int64_t max_array_length_;
  std::map<const Program*, SlicePace> paces_;
  std::optional<ReferenceTextures> textures_;
};

}  // namespace mandelscope
