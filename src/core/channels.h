#pragma once

#include <initializer_list>

#include "core/pattern.h"

namespace mandelscope {

/// What iteration can find out about a pixel. Field declares where each is kept.
enum class Channel { kCounts, kFractions, kDistances, kPatterns, kCycles };

/// A set of channels. It always holds counts and fractions; the others cost time, so they come on request.
class Channels {
 public:
  constexpr Channels() = default;
  constexpr Channels(std::initializer_list<Channel> extras) {
    for (const Channel channel : extras) bits_ |= bit(channel);
  }
  constexpr explicit Channels(const Pattern& pattern) : pattern_(pattern) {
    bits_ |= bit(Channel::kPatterns);
  }

  /// What kPatterns holds.
  [[nodiscard]] constexpr const Pattern& pattern() const { return pattern_; }
  [[nodiscard]] constexpr bool has(Channel channel) const { return (bits_ & bit(channel)) != 0; }
  [[nodiscard]] bool includes(Channels other) const { return (*this | other) == *this; }
  /// If both have a pattern, it is the second's.
  friend constexpr Channels operator|(Channels a, Channels b) {
    a.bits_ |= b.bits_;
    if (b.has(Channel::kPatterns)) a.pattern_ = b.pattern_;
    return a;
  }
  friend bool operator==(const Channels&, const Channels&) = default;

 private:
  static constexpr unsigned bit(Channel channel) { return 1U << static_cast<unsigned>(channel); }

  unsigned bits_ = bit(Channel::kCounts) | bit(Channel::kFractions);
  Pattern pattern_{};
};

inline constexpr Channels kWithDistances{Channel::kDistances};

}  // namespace mandelscope
