#include "video/keyframe.h"

#include <span>

namespace mandelscope {
namespace {

/// Calls `visit` with each part of the keyframe as a span.
void visit_parts(auto& keyframe, const auto& visit) {
  visit(std::span(&keyframe.statistics, 1));
  visit(std::span(&keyframe.seconds, 1));
  Field::for_each_channel([&](Channel /*channel*/, auto& values) { visit(std::span(values)); },
                          keyframe.field);
}

std::size_t packed_size(const Keyframe& keyframe) {
  std::size_t size = 0;
  visit_parts(keyframe, [&](auto part) { size += part.size_bytes(); });
  return size;
}

}  // namespace

void Keyframe::start(const KeyframePlan& plan) {
  view = plan.view;
  size = plan.size;
  on_card.reset();
  levels.reset();
}

void pack(const Keyframe& keyframe, std::string& bytes) {
  bytes.clear();
  bytes.reserve(packed_size(keyframe));
  visit_parts(keyframe, [&](auto part) {
    bytes.append(reinterpret_cast<const char*>(part.data()), part.size_bytes());
  });
}

bool unpack(std::string_view bytes, const KeyframePlan& plan, Keyframe& keyframe) {
  keyframe.start(plan);
  keyframe.field.resize(Rect::of(plan.size), plan.channels);
  if (bytes.size() != packed_size(keyframe)) return false;
  visit_parts(keyframe, [&](auto part) {
    bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(part.data()), part.size_bytes()));
  });
  return true;
}

}  // namespace mandelscope
