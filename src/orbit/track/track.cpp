#include "orbit/track/track.h"

#include <tbb/enumerable_thread_specific.h>

#include <array>
#include <atomic>

#include "platform/memory.h"

namespace mandelscope {
namespace {

constexpr std::size_t kMostBytesPerIteration = 8;
// Any track may keep this much expanded: about half a million iterations.
constexpr std::size_t kLeastCacheBytes = 40'000'000;
constexpr std::size_t kMostCacheBytes = 1'000'000'000;
// In a neck, pixels need most legs again and again. Expanding them each time would take ten times as long as
// all else, so a leg that was expanded this often is kept beyond the cache's size.
constexpr int kMostExpansions = 16;

}  // namespace

/// Pixels run along the orbit again and again, so evicting the oldest leg would evict the next one
/// needed. The first to be asked for therefore stay, which also lets threads read them without a lock. The
/// others pass through a small table for each thread.
class Track::Cache {
 public:
  Cache(std::size_t legs, std::size_t most_bytes) : kept_(legs), expansions_(legs), most_bytes_(most_bytes) {}
  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;
  ~Cache() {
    for (const auto& leg : kept_) delete leg.load();
  }

  const Leg& get(const CompressedOrbit& orbit, std::size_t number) {
    const Leg* known = kept_[number].load(std::memory_order_acquire);
    if (known != nullptr) return *known;
    const bool is_in_demand = expansions_[number].load(std::memory_order_relaxed) >= kMostExpansions;
    if (bytes_ >= (is_in_demand ? most_bytes_in_demand_ : most_bytes_)) return get_passing(orbit, number);
    auto made = std::make_unique<Leg>(orbit, number);
    if (!kept_[number].compare_exchange_strong(known, made.get())) return *known;
    bytes_ += made->bytes();
    return *made.release();
  }

  [[nodiscard]] std::size_t bytes() const {
    return std::span(kept_).size_bytes() + expansions_.size() + bytes_;
  }

 private:
  static constexpr std::size_t kPassingLegs = 128;

  const Leg& get_passing(const CompressedOrbit& orbit, std::size_t number) {
    std::unique_ptr<Leg>& slot = passing_.local()[number % kPassingLegs];
    if (!slot || slot->points().first != orbit.joints[number].index) {
      slot = std::make_unique<Leg>(orbit, number);
      if (expansions_[number] < kMostExpansions) ++expansions_[number];
    }
    return *slot;
  }

  std::vector<std::atomic<const Leg*>> kept_;
  std::vector<std::atomic<std::uint8_t>> expansions_;
  std::atomic<std::size_t> bytes_ = 0;
  std::size_t most_bytes_;
  std::size_t most_bytes_in_demand_ = std::min<std::size_t>(kMostCacheBytes, usable_memory() / 4);
  tbb::enumerable_thread_specific<std::array<std::unique_ptr<Leg>, kPassingLegs>> passing_;
};

Track::Track(CompressedOrbit orbit, const Job& job, std::optional<std::size_t> cache_bytes)
    : orbit_(std::make_unique<CompressedOrbit>(std::move(orbit))),
      bla_(orbit_->joints, orbit_->rule, [&](std::size_t leg) {
        job.throw_if_stopped();
        return orbit_->legs[leg].polynomial;
      }) {
  std::size_t leg = 0;
  for (std::int64_t index = 0; index <= last(); index += CompressedOrbit::kDipReach) {
    while (leg < legs() && joint(leg + 1).index <= index) ++leg;
    leg_of_block_.push_back(leg);
  }
  // One byte an iteration is left for the cache's own table, and for the last legs that it takes in.
  const std::size_t allowed = (kMostBytesPerIteration - 1) * static_cast<std::size_t>(last());
  const std::size_t spare = allowed - std::min(allowed, bytes());
  cache_ = std::make_unique<Cache>(
      legs(), cache_bytes.value_or(std::clamp(spare, kLeastCacheBytes, kMostCacheBytes)));
}

Track::Track(Track&& other) noexcept = default;
Track& Track::operator=(Track&& other) noexcept = default;
Track::~Track() = default;

const Leg& Track::expanded(std::size_t leg) const { return cache_->get(*orbit_, leg); }

std::size_t Track::bytes() const {
  return orbit_->bytes() + bla_.bytes() + std::span(leg_of_block_).size_bytes() +
         (cache_ ? cache_->bytes() : 0);
}

}  // namespace mandelscope
