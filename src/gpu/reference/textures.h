#pragma once

#include <memory>
#include <set>
#include <vector>

#include "gpu/reference/texel_writer.h"
#include "gpu/reference/wishes.h"
#include "orbit/reference.h"

namespace mandelscope {

/// A reference on the card. A short one is there in full. A long one is *paged*: the card has the steps over
/// its legs, and a pool for those legs that pixels turn out to need.
class ReferenceTextures {
 public:
  /// Throws Cancelled, or GlError if an array would be longer than `max_length`.
  ReferenceTextures(const std::shared_ptr<const Reference>& reference, std::int64_t max_length,
                    const Job& job);

  [[nodiscard]] bool holds(const std::shared_ptr<const Reference>& reference) const {
    return reference_.lock() == reference;
  }
  [[nodiscard]] bool is_paged() const { return plan_.pool_points > 0; }
  /// Loads legs that pixels wait for, so that at least one pixel can go on. The reference must be alive.
  void supply(const Wishes& wishes, const Job& job);

  /// For the program in use. Takes the texture units 4 to 8.
  void bind(const Program& program) const;

 private:
  struct Plan {
    std::vector<TrackLayout> tracks;  ///< The critical orbits, and then the centre's if there is one.
    int first_index = 0;              ///< Where pixels start.
    bool has_folds = false;
    std::int64_t pool_points = 0;
    TexelCount room;
  };

  static Plan plan_for(const Reference& reference, std::int64_t pool_points);
  static Plan best_plan(const Reference& reference, std::int64_t max_length);
  [[nodiscard]] bool has_room() const;
  void load(std::int64_t link);

  std::weak_ptr<const Reference> reference_;
  Plan plan_;
  TexelWriter writer_;
  TexelCount pool_start_;
  std::set<std::int64_t> loaded_;  ///< The links that lead into the pool.
};

}  // namespace mandelscope
