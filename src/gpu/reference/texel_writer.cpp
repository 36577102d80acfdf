#include "gpu/reference/texel_writer.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

namespace mandelscope {
namespace {

constexpr std::int64_t kExponentRange = 1 << 26;
constexpr int kBlaTexels = 6;
constexpr int kFoldTexels = 3;
/// Indices and lengths then fit the shader's integers with room to spare.
constexpr std::int64_t kLongestArray = 1 << 28;
/// Plain floats serve offsets down to this; their squares are then still far from denormal.
constexpr double kLog2LeastPlainOffset = -48;
/// Smaller values are stored at this size, beside the exponent that they lack.
constexpr std::int64_t kLeastPlainExponent = -90;
/// A shorter BLA step costs more than the strides that it saves.
constexpr std::int64_t kShortestUsefulBla = 24;
/// A Z below 2 to this power is a dip: it can shrink an offset too much for a stride to go on untested.
constexpr std::int64_t kDipExponent = -6;
/// What the shader's marks can hold. A stride is shorter.
constexpr int kFarthestMark = 15;
/// A stride fetches this many texels past its start, whether it gets there or not.
constexpr int kStrideReach = 8;
constexpr int kLinkMark = 1 << 8;
/// No stride starts at a point with this least norm.
constexpr double kNoStride = std::numeric_limits<float>::max();

std::int32_t bits_of(double value) { return std::bit_cast<std::int32_t>(static_cast<float>(value)); }

/// On the scale of the shader's log_size(). Zero offsets pass every radius but an empty one.
std::int32_t scaled_radius(double log2_radius) {
  constexpr double kRange = 16.0 * kExponentRange;
  return static_cast<std::int32_t>(std::floor(std::clamp(16 * log2_radius, -kRange, kRange)));
}

/// The first of the steps that repays leaving the strides, or null.
const BlaStep* useful_step(std::span<const BlaStep> steps) {
  const auto found =
      std::ranges::find_if(steps, [](const BlaStep& step) { return step.length >= kShortestUsefulBla; });
  return found == steps.end() ? nullptr : &*found;
}

double least_plain_norm(const BlaStep* useful) {
  const double log2_radius = useful != nullptr ? useful->log2_radius : kLog2LeastPlainOffset;
  return std::exp2(2 * std::clamp(log2_radius, kLog2LeastPlainOffset, 0.0));
}

/// The shader's steps_to_dip and steps_to_bla. The end of a leg counts as a dip.
int marks_at(const Leg& leg, std::int64_t index) {
  const auto distance_to = [&](int farthest, const auto& is_mark) {
    int distance = 1;
    while (distance < farthest && !is_mark(index + distance)) ++distance;
    return distance;
  };
  const OrbitSpan& orbit = leg.points();
  const int to_dip =
      distance_to(static_cast<int>(std::min<std::int64_t>(kFarthestMark, orbit.last() - index)),
                  [&](std::int64_t at) { return orbit[at].exponent < kDipExponent; });
  const int to_bla =
      distance_to(to_dip, [&](std::int64_t at) { return useful_step(leg.steps_at(at)) != nullptr; });
  return to_dip | to_bla << 4;
}

}  // namespace

int shader_exponent(std::int64_t exponent) {
  return static_cast<int>(std::clamp(exponent, -kExponentRange, kExponentRange));
}

void TexelWriter::Array::seek(std::int64_t position) {
  if (!piece_.empty()) texture_.upload(sent_, piece_);
  piece_.clear();
  sent_ = position;
}

void TexelWriter::Array::push(const BufferTexture::Texel& texel) {
  constexpr std::size_t kPiece = 1 << 14;
  piece_.push_back(texel);
  if (piece_.size() == kPiece) flush();
}

bool TexelWriter::fits(TexelCount room, bool has_folds, std::int64_t max_length) {
  return std::max(has_folds ? room.points * kFoldTexels + kStrideReach : room.points + kStrideReach,
                  room.steps * kBlaTexels) <= std::min(max_length, kLongestArray);
}

TexelWriter::TexelWriter(TexelCount room, std::span<const TrackLayout> tracks)
    : points_(room.points),
      details_(room.points),
      pairs_(room.points + kStrideReach),
      bla_steps_(room.steps * kBlaTexels),
      folds_(tracks.empty() ? 1 : room.points * kFoldTexels),
      tracks_with_folds_(tracks.begin(), tracks.end()) {}

void TexelWriter::seek(TexelCount position) {
  for (Array* array : {&points_, &details_, &pairs_}) array->seek(position.points);
  bla_steps_.seek(position.steps * kBlaTexels);
  folds_.seek(position.points * kFoldTexels);
  steps_written_ = first_step_of_point_ = position.steps;
}

void TexelWriter::flush() { seek(position()); }

void TexelWriter::write_leg(const TrackLayout& layout, std::size_t leg) {
  const Leg& expanded = layout.track->expanded(leg);
  const OrbitSpan& orbit = expanded.points();
  for (std::int64_t index = orbit.first; index < orbit.last(); ++index) {
    std::span<const BlaStep> steps = expanded.steps_at(index);
    const BlaStep* useful = useful_step(steps);
    const bool has_steps_over = index == orbit.first && leg < layout.full_legs;
    // The last step within the leg is also the first over it.
    for (const BlaStep& step : steps.first(steps.size() - (has_steps_over ? 1 : 0)))
      write_step(step, step.length);
    if (has_steps_over) {
      write_steps_over(layout, leg);
      if (useful == nullptr) useful = useful_step(layout.track->steps_over(leg));
    }
    const Complex z = orbit[index].to_complex();
    const Complex next = orbit[index + 1].to_complex();
    write_point(*layout.track, orbit.joint(index), least_plain_norm(useful), marks_at(expanded, index),
                {bits_of(z.real()), bits_of(z.imag()), bits_of(next.real()), bits_of(next.imag())});
  }
}

void TexelWriter::write_joint(const TrackLayout& layout, std::size_t joint) {
  const Joint& point = layout.track->joint(joint);
  if (joint == layout.track->legs())
    return write_point(*layout.track, point, least_plain_norm(nullptr), 0, {});
  write_steps_over(layout, joint);
  write_point(*layout.track, point, kNoStride, kLinkMark | 1, {kNoTarget});
}

void TexelWriter::write_way_back(const TrackLayout& layout, std::size_t joint) {
  write_point(*layout.track, layout.track->joint(joint), kNoStride, kLinkMark | 1,
              {static_cast<std::int32_t>(layout.index_of_joint(joint))});
}

void TexelWriter::set_target(std::int64_t link, std::int64_t target) {
  const BufferTexture::Texel texel{static_cast<std::int32_t>(target)};
  pairs_.texture().upload(link, {&texel, 1});
}

void TexelWriter::write_point(const Track& track, const Joint& point, double least_norm, int marks,
                              const BufferTexture::Texel& pair) {
  const std::int64_t lacking_exponent = std::min<std::int64_t>(0, point.z.exponent - kLeastPlainExponent);
  const Complex plain = point.z.in_units(lacking_exponent);
  const auto first_step = static_cast<std::int32_t>(std::exchange(first_step_of_point_, steps_written_));
  points_.push({bits_of(plain.real()), bits_of(plain.imag()), bits_of(least_norm),
                marks | (static_cast<std::int32_t>(steps_written_) - first_step) << 9});
  details_.push({shader_exponent(lacking_exponent), bits_of(point.margin.mantissa),
                 shader_exponent(point.margin.exponent), first_step});
  pairs_.push(pair);
  if (!tracks_with_folds_.empty()) write_folds(track.rule(), point);
}

void TexelWriter::write_folds(const OrbitRule& rule, const Joint& point) {
  const auto push = [this](Extended x, Extended y) {
    folds_.push(
        {bits_of(x.mantissa), bits_of(y.mantissa), shader_exponent(x.exponent), shader_exponent(y.exponent)});
  };
  const int phase = rule.phase_at(point.index);
  folds_.push({phase, static_cast<std::int32_t>(tracks_with_folds_[phase].first)});
  const FoldLevels levels = rule.levels_at(point.index, point.z);
  push(levels.x, levels.y);
  push(levels.power_x, levels.power_y);
}

void TexelWriter::write_step(const BlaStep& step, std::int64_t index_change) {
  bla_steps_.push({scaled_radius(step.log2_radius), scaled_radius(step.log2_parameter_radius),
                   static_cast<std::int32_t>(step.length), static_cast<std::int32_t>(index_change)});
  for (const ExtendedComplex& value :
       {step.a, step.b, step.c, tracks_with_folds_.empty() ? step.d : step.f, step.e}) {
    bla_steps_.push({bits_of(value.mantissa.real()), bits_of(value.mantissa.imag()),
                     shader_exponent(value.exponent), step.mirrors ? 1 : 0});
  }
  ++steps_written_;
}

void TexelWriter::write_steps_over(const TrackLayout& layout, std::size_t leg) {
  const Track& track = *layout.track;
  for (const BlaStep& step : track.steps_over(leg)) {
    if (step.length > kLongestArray) break;
    const std::size_t end = track.leg_at(track.joint(leg).index + step.length);
    write_step(step, layout.index_of_joint(end) - layout.index_of_joint(leg));
  }
}

void TexelWriter::bind(const Program& program) const {
  int unit = 4;
  for (const auto& [name, array] : {std::pair{"points", &points_},
                                    {"point_details", &details_},
                                    {"pairs", &pairs_},
                                    {"bla_steps", &bla_steps_},
                                    {"folds", &folds_}}) {
    array->texture().bind(unit);
    program.set(name, unit++);
  }
}

}  // namespace mandelscope
