#include "gpu/slicer.h"

#include <algorithm>
#include <cmath>

namespace mandelscope {
namespace {

constexpr int kNoState = -1;
constexpr int kFirstStateOutput = 4;
constexpr std::array kStateSamplers{"states", "derivatives", "places", "tails"};
constexpr std::array kStateUnits{1, 2, 3, 9};

/// A card runs about this many pixels in step, so a lone one may cost as much.
constexpr std::int64_t kPixelsInStep = 32;

/// Cuts a span into pieces of about this length, on the grid of tiles.
std::vector<int> cuts_along(int begin, int end, double length) {
  const int pieces = std::max(1, static_cast<int>(std::lround((end - begin) / length)));
  std::vector<int> cuts{begin};
  for (int i = 1; i < pieces; ++i) {
    const int cut = (begin + (end - begin) * i / pieces + kTileSide / 2) / kTileSide * kTileSide;
    if (cut > cuts.back() && cut < end) cuts.push_back(cut);
  }
  cuts.push_back(end);
  return cuts;
}

bool needs_plane(const Kernel& kernel, int plane) {
  return std::array{true, kernel.distances, kernel.perturbation, kernel.patterns}.at(plane);
}

}  // namespace

std::vector<Rect> blocks_in_order(Rect area, int pixels, std::optional<Vec2> focus) {
  const double height = std::min<double>(area.height, std::sqrt(pixels));
  const std::vector<int> rows = cuts_along(area.y, area.bottom(), height);
  const std::vector<int> columns = cuts_along(area.x, area.right(), pixels / height);
  std::vector<Rect> blocks;
  for (std::size_t y = 1; y < rows.size(); ++y) {
    for (std::size_t x = 1; x < columns.size(); ++x) {
      blocks.push_back({columns[x - 1], rows[y - 1], columns[x] - columns[x - 1], rows[y] - rows[y - 1]});
    }
  }
  if (focus) sort_around(*focus, blocks);
  return blocks;
}

Slicer::Slicer(const Kernel& kernel, const Request& request, CardField& field, Passes& passes,
               SliceState& state, const Job& job)
    : kernel_(kernel), request_(request), field_(field), passes_(passes), state_(state), job_(job) {
  const Rect area = field.area();
  kernel.program.set("corner", Vec2{1.0 * area.x, 1.0 * area.y} - request.size.middle());
}

double Slicer::run(std::int64_t pending) {
  std::vector<Outcome> blocks;
  for (const Rect block :
       blocks_in_order(field_.area(), kernel_.pace.stateless_pixels(request_.limit), request_.focus)) {
    blocks.push_back({block, std::min(pending, block.size().area())});
  }
  is_dense_ = pending == field_.area().size().area();
  blocks = draw_without_state(blocks);
  is_dense_ = false;
  // A few stragglers can afford a far longer draw.
  for (const Outcome& left : draw_without_state(blocks)) {
    for (const Rect block : blocks_in_order(left.block, kernel_.pace.block_pixels(), request_.focus))
      draw_in_slices(block);
  }
  return seconds_;
}

std::vector<Slicer::Outcome> Slicer::draw_without_state(const std::vector<Outcome>& blocks) {
  // The card always has a draw waiting, and several if they are over before the CPU could react.
  constexpr std::size_t kManyDraws = 8;
  std::size_t most_in_flight = 2;
  std::vector<Outcome> unfinished;
  bool pays = true;
  for (auto next = blocks.begin(); next != blocks.end() || !in_flight_.empty();) {
    if (next != blocks.end() && in_flight_.size() < most_in_flight) {
      const Outcome& block = *next++;
      const auto busy =
          static_cast<double>(std::min(block.block.size().area(), kPixelsInStep * block.pending));
      const int rounds = kernel_.pace.stateless_rounds_for(busy);
      if (pays && rounds >= 2 * block.rounds) {
        send(block.block, rounds, [&] { draw_to_field(block.block, rounds, kNoState); });
      } else {
        unfinished.push_back(block);
        unfinished.back().rounds = pays ? block.rounds : SlicePace::kMostRounds;
      }
      continue;
    }
    const Outcome outcome = await_oldest();
    most_in_flight = outcome.seconds * kManyDraws < kernel_.pace.target_seconds() ? kManyDraws : 2;
    pays = pays && 2 * outcome.pending < outcome.block.size().area();
    if (outcome.pending == 0) {
      announce(outcome.block);
    } else {
      unfinished.push_back(outcome);
    }
  }
  return unfinished;
}

void Slicer::draw_in_slices(Rect block) {
  for (int plane = 0; plane < std::ssize(kStateSamplers); ++plane) {
    const Size held = state_[0][0].size();
    const Size size{std::max(held.width, block.width), std::max(held.height, block.height)};
    for (auto& planes : state_) {
      if (needs_plane(kernel_, plane) && planes[plane].size() != size)
        planes[plane] = Texture(size, kRgba32i);
    }
  }

  int rounds = kernel_.pace.rounds_for(static_cast<double>(block.size().area()));
  for (int number = 0;; ++number) {
    send(block, rounds, [&] {
      draw_slice(block, number, rounds);
      draw_to_field(block, 0, number % 2);
    });
    if (kernel_.paged != nullptr) {
      const auto& planes = state_[number % 2];
      kernel_.paged->supply(read_wishes(planes[0], planes[2], block.size(), passes_), job_);
    }
    // A slice's outcome is read while the card works on the next.
    if (number == 0) continue;
    const Outcome outcome = await_oldest();
    if (outcome.pending == 0) break;
    // Ever fewer pixels run, so no later slice of this length will take longer.
    const double fitting = outcome.rounds * std::min(4.0, kernel_.pace.target_seconds() / outcome.seconds);
    rounds = static_cast<int>(std::clamp<double>(fitting, SlicePace::kLeastRounds, SlicePace::kMostRounds));
  }
  await_oldest();
  announce(block);
}

void Slicer::draw_slice(Rect block, int number, int rounds) {
  const Program& program = kernel_.program;
  const Rect texels = field_.texels_of(block);
  program.use();
  bind_state(number == 0 ? kNoState : (number - 1) % 2);
  program.set("counts", field_.texture(Channel::kCounts), 0);
  program.set("masked", true);
  program.set("delivers", false);
  program.set("to_field", texels.x, texels.y);
  program.set("to_state", 0, 0);
  program.set("rounds", rounds);
  Target target{.colors = std::vector<const Texture*>(kFirstStateOutput)};
  for (int plane = 0; plane < std::ssize(kStateSamplers); ++plane) {
    target.colors.push_back(needs_plane(kernel_, plane) ? &state_[number % 2][plane] : nullptr);
  }
  passes_.bind(target);
  passes_.draw(Rect::of(block.size()));
}

void Slicer::draw_to_field(Rect block, int rounds, int state_set) {
  const Program& program = kernel_.program;
  const Rect texels = field_.texels_of(block);
  program.use();
  bind_state(state_set);
  program.set("counts", passes_.placeholder(), 0);
  program.set("masked", false);
  program.set("delivers", true);
  program.set("to_field", 0, 0);
  program.set("to_state", -texels.x, -texels.y);
  program.set("rounds", rounds);
  Target target = field_.target();
  target.colors.resize(
      std::min<std::size_t>(target.colors.size(), kFirstStateOutput));  // Cycles are not drawn.
  passes_.bind(target);
  passes_.draw(texels);
}

void Slicer::bind_state(int state_set) const {
  kernel_.program.set("resumes", state_set != kNoState);
  for (int plane = 0; plane < std::ssize(kStateSamplers); ++plane) {
    const bool is_read = state_set != kNoState && needs_plane(kernel_, plane);
    kernel_.program.set(kStateSamplers[plane], is_read ? state_[state_set][plane] : passes_.placeholder(),
                        kStateUnits[plane]);
  }
}

template <typename Work>
void Slicer::send(Rect block, int rounds, const Work& work) {
  job_.throw_if_stopped();
  Draw& draw = in_flight_.emplace_back(Draw{.block = block, .rounds = rounds});
  draw.timer.measure(GL_TIME_ELAPSED, work);
  passes_.use("nothing.frag");
  draw.pending.measure(GL_SAMPLES_PASSED, [&] { passes_.probe(field_.texels_of(block)); });
  draw.fence.emplace();
}

Slicer::Outcome Slicer::await_oldest() {
  const Draw draw = std::move(in_flight_.front());
  in_flight_.pop_front();
  draw.fence->wait();
  // Some drivers time only a part of a draw; llvmpipe times its last tile.
  const double waited = std::min(draw.since_sent.seconds(), std::exchange(since_outcome_, {}).seconds());
  const double seconds = std::max(1e-9 * static_cast<double>(draw.timer.result()), waited / 4);
  const Outcome outcome{draw.block, draw.pending.result(), draw.rounds, seconds};
  seconds_ += seconds;
  kernel_.pace.record(is_dense_ ? draw.block.size().area() : 0, outcome.pending, draw.rounds, seconds);
  job_.report("iteration",
              static_cast<double>(finished_pixels_) / static_cast<double>(field_.area().size().area()));
  return outcome;
}

void Slicer::announce(Rect block) {
  finished_pixels_ += block.size().area();
  if (request_.on_finished) request_.on_finished(block);
}

}  // namespace mandelscope
