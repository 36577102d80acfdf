#include "gpu/reference/textures.h"

namespace mandelscope {
namespace {

// In full, this many points take about 90 MB. The pool is as large.
constexpr std::int64_t kMostPoints = 1 << 20;
// A leg in the pool ends with a link back.
constexpr std::int64_t kLongestInPool = CompressedOrbit::kLongestLeg + 1;
// A pixel that needs one leg mostly needs the next too, and each wait costs a slice.
constexpr int kLegsAhead = 8;

}  // namespace

ReferenceTextures::Plan ReferenceTextures::plan_for(const Reference& reference, std::int64_t pool_points) {
  Plan plan{.tracks = {},
            .has_folds = !reference.fractal.formula.is_quadratic(),
            .pool_points = pool_points,
            .room = {}};
  for (const Track& track : reference.critical) plan.tracks.push_back({&track});
  if (reference.centre) plan.tracks.push_back({&*reference.centre});
  for (TrackLayout& layout : plan.tracks) {
    const Track& track = *layout.track;
    layout.first = plan.room.points;
    // Rebasing needs the first leg at once.
    layout.full_legs = pool_points > 0 ? 1 : track.legs();
    plan.room.points = layout.end();
    plan.room.steps += 2 * static_cast<std::int64_t>(track.legs());
    for (std::size_t s = 0; s < layout.full_legs; ++s)
      plan.room.steps += Leg::most_steps(track.joint(s + 1).index - track.joint(s).index);
  }
  if (reference.centre) plan.first_index = static_cast<int>(plan.tracks.back().first);
  plan.room.points += pool_points;
  if (pool_points > 0) plan.room.steps += Leg::most_steps(pool_points);
  return plan;
}

ReferenceTextures::Plan ReferenceTextures::best_plan(const Reference& reference, std::int64_t max_length) {
  Plan plan = plan_for(reference, 0);
  if (plan.room.points <= kMostPoints && TexelWriter::fits(plan.room, plan.has_folds, max_length))
    return plan;
  for (std::int64_t pool_points = kMostPoints; pool_points >= kLongestInPool; pool_points /= 2) {
    plan = plan_for(reference, pool_points);
    if (TexelWriter::fits(plan.room, plan.has_folds, max_length)) return plan;
  }
  throw GlError("the reference orbit is too long for this graphics card");
}

ReferenceTextures::ReferenceTextures(const std::shared_ptr<const Reference>& reference,
                                     std::int64_t max_length, const Job& job)
    : reference_(reference),
      plan_(best_plan(*reference, max_length)),
      writer_(plan_.room, plan_.has_folds ? std::span(plan_.tracks) : std::span<TrackLayout>()) {
  for (const TrackLayout& layout : plan_.tracks) {
    for (std::size_t joint = 0; joint <= layout.track->legs(); ++joint) {
      job.throw_if_stopped();
      if (joint < layout.full_legs) {
        writer_.write_leg(layout, joint);
      } else {
        writer_.write_joint(layout, joint);
      }
    }
  }
  writer_.flush();
  pool_start_ = writer_.position();
}

void ReferenceTextures::supply(const Wishes& wishes, const Job& job) {
  // A pixel that is under way may be in the pool, which can then not be emptied.
  if (!has_room() && !wishes.some_are_under_way) {
    for (const std::int64_t link : loaded_) writer_.set_target(link, TexelWriter::kNoTarget);
    loaded_.clear();
    writer_.seek(pool_start_);
  }
  for (int ahead = 0; ahead < kLegsAhead && !job.stopped(); ++ahead) {
    for (const int link : wishes.links) {
      if (has_room() && !loaded_.contains(link + ahead)) load(link + ahead);
    }
  }
  writer_.flush();
}

bool ReferenceTextures::has_room() const {
  const TexelCount used = writer_.position();
  return used.points + kLongestInPool <= plan_.room.points &&
         used.steps + Leg::most_steps(kLongestInPool) <= plan_.room.steps;
}

void ReferenceTextures::load(std::int64_t link) {
  for (const TrackLayout& layout : plan_.tracks) {
    const std::int64_t first_link = layout.index_of_joint(layout.full_legs);
    if (link < first_link || link >= layout.end() - 1) continue;
    const std::size_t leg = layout.full_legs + (link - first_link);
    const std::int64_t target = writer_.position().points;
    writer_.write_leg(layout, leg);
    writer_.write_way_back(layout, leg + 1);
    writer_.set_target(link, target);
    loaded_.insert(link);
  }
}

void ReferenceTextures::bind(const Program& program) const {
  writer_.bind(program);
  program.set("first_index", plan_.first_index);
}

}  // namespace mandelscope
