#pragma once

#include <map>
#include <memory>
#include <optional>

#include "core/engine.h"
#include "gpu/grid_pass.h"
#include "gpu/pixel_feed.h"
#include "gpu/reference_textures.h"
#include "gpu/slice_pace.h"

namespace mandelscope {

/// Whether the direct shader draws the request without blocks. Deeper ones take perturbation.
bool floats_resolve(const Request& request);

struct GpuOptions {
  double slice_seconds = 0.1;    ///< What a slice may take, from its upload to its read-back.
  int max_side = gl_max_side();  ///< Of any texture; at least kTileSide.
};

/// Iterates in fragment shaders, in slices that each take a fraction of a second. It is made, called and
/// destroyed with one OpenGL context current. Shaders are compiled when they are first needed.
class GpuEngine final : public Engine {
 public:
  explicit GpuEngine(std::shared_ptr<ReferenceCache> references = std::make_shared<ReferenceCache>(),
                     GpuOptions options = {});

  /// An empty field only prepares the reference. Reports the phase "iteration" after every slice.
  Report render(const Request& request, Field& field, const Job& job) override;

 private:
  struct Variant {
    bool perturbation = false;
    bool julia = false;
    bool shortcuts = false;
    bool distances = false;
    bool grid = false;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 mistakes the 0 that an ordering is compared with.
    friend auto operator<=>(const Variant&, const Variant&) = default;
  };
  struct Kernel {
    Program program;
    SlicePace pace;
  };

  Kernel& use_kernel(const Variant& variant, const Fractal& fractal);
  std::int64_t run_grid_pass(Variant variant, const Request& request, Field& field, const Job& job);
  void prepare_batches(const Variant& variant);
  LaneOrigin bind_reference(const std::shared_ptr<const Reference>& reference, const Request& request,
                            const Program& program, const Job& job);
  void run_slices(Kernel& kernel, PixelFeed& feed, std::int64_t limit, const Job& job);

  std::shared_ptr<ReferenceCache> references_;
  GpuOptions options_;
  int batch_capacity_;
  std::map<Variant, Kernel> kernels_;
  std::optional<GridPass> grid_pass_;
  std::vector<Batch> batches_;
  std::weak_ptr<const Reference> uploaded_;
  std::optional<ReferenceTextures> textures_;
};

}  // namespace mandelscope
