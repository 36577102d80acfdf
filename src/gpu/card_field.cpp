#include "gpu/card_field.h"

#include <array>
#include <bit>

#include "gpu/query.h"

namespace mandelscope {
namespace {

static_assert(std::endian::native == std::endian::little,
              "a count lies in memory as its low and its high word");

TextureFormat format_of(const std::vector<std::int64_t>& /*values*/) { return kRg32i; }

/// Any other channel is made of floats.
template <typename Value>
TextureFormat format_of(const std::vector<Value>& /*values*/) {
  static_assert(sizeof(Value) == 4 || sizeof(Value) == 8 || sizeof(Value) == 16);
  return sizeof(Value) == 4 ? kR32f : sizeof(Value) == 8 ? kRg32f : kRgba32f;
}

std::int64_t count_passing(const Passes& passes, Size size) {
  const Query query;
  query.measure(GL_SAMPLES_PASSED, [&] { passes.probe(Rect::of(size)); });
  return query.result();
}

void clear_depth() {
  const GLfloat farthest = 1;
  glClearBufferfv(GL_DEPTH, 0, &farthest);
}

}  // namespace

CardField::CardField(Rect area, Channels channels)
    : area_(area), channels_(channels), depth_(area.size(), kDepth) {
  const auto allocate = [&](Channel channel, const auto& values) {
    if (channels.has(channel)) textures_.emplace(channel, Texture(area.size(), format_of(values)));
  };
  const Field model;
  Field::for_each_channel(allocate, model);
}

Target CardField::target() {
  is_blank_ = false;
  Target target{.depth = &depth_};
  for (const auto& [channel, texture] : textures_) {
    target.colors.resize(static_cast<std::size_t>(channel));
    target.colors.push_back(&texture);
  }
  return target;
}

void CardField::reset(Rect area, Passes& passes) {
  area_ = area;
  passes.bind(target());
  const std::array<GLint, 4> pending{kPending, -1};
  glClearBufferiv(GL_COLOR, 0, pending.data());
  clear_depth();
  is_blank_ = true;
}

void CardField::fill_from(const CardField& source, const FieldCopy& copy, Passes& passes) {
  std::vector<std::string> options;
  if (channels_.has(Channel::kDistances)) options.emplace_back("DISTANCES");
  if (channels_.has(Channel::kPatterns)) options.emplace_back("PATTERNS");
  if (channels_.has(Channel::kCycles)) options.emplace_back("CYCLES");
  const Program& program = passes.use("copy_field.frag", options);
  constexpr std::array kSamplers{"counts", "fractions", "distances", "patterns", "cycles"};
  for (const auto& entry : textures_) {
    const auto number = static_cast<int>(entry.first);
    program.set(kSamplers.at(number), source.texture(entry.first), number);
  }
  program.set("origin", copy.origin);
  program.set("x_axis", copy.x_axis);
  program.set("y_axis", copy.y_axis);
  program.set_count("limit", copy.limit);
  program.set("takes_bounded", copy.takes_bounded);
  passes.bind(target());
  passes.draw();
}

void CardField::mark_bounded(std::span<const Rect> areas, Passes& passes) {
  if (areas.empty()) return;
  passes.use("bounded.frag");
  Target counts_alone = target();
  counts_alone.colors.resize(1);
  passes.bind(counts_alone);
  for (const Rect area : areas) passes.draw(texels_of(area));
}

std::int64_t CardField::count_pending(Passes& passes) {
  if (is_blank_) return area_.size().area();
  passes.use("nothing.frag");
  passes.bind(target());
  return count_passing(passes, area_.size());
}

std::int64_t CardField::count_except(std::int64_t count, Passes& passes) const {
  use_selection_except(count, passes);
  passes.bind({{&texture(Channel::kFractions)}});  // It only gives the framebuffer a size.
  return count_passing(passes, area_.size());
}

void CardField::use_selection_except(std::int64_t count, Passes& passes) const {
  const Program& program = passes.use("select.frag");
  program.set("counts", texture(Channel::kCounts), 0);
  program.set("excluded", static_cast<int>(count), static_cast<int>(count >> 32));
}

void CardField::upload(const Field& field, Rect part) {
  for (const auto& entry : textures_) upload(entry.first, field, part);
}

void CardField::upload(Channel wanted, const Field& field, Rect part) {
  part = intersection(part, area_);
  if (part.empty()) return;
  const auto send = [&](Channel channel, const auto& values) {
    if (channel != wanted) return;
    textures_.at(channel).upload(texels_of(part), &values[field.index(part.x, part.y)], field.area.width);
  };
  Field::for_each_channel(send, field);
}

void CardField::assign(const Field& field, Passes& passes) {
  is_blank_ = false;
  upload(field, area_);
  use_selection_except(kPending, passes);
  passes.bind({.depth = &depth_});
  clear_depth();
  passes.draw();
}

void CardField::download(Field& field, Passes& passes) const {
  for (const auto& entry : textures_) download(entry.first, field, passes);
}

void CardField::download(Channel wanted, Field& field, Passes& passes) const {
  const auto fetch = [&](Channel channel, auto& values) {
    if (channel != wanted) return;
    passes.read(texture(channel), texels_of(area_), &values[field.index(area_.x, area_.y)], field.area.width);
  };
  Field::for_each_channel(fetch, field);
}

}  // namespace mandelscope
