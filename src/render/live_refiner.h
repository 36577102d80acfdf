#pragma once

#include "core/stopwatch.h"
#include "render/live_antialiaser.h"
#include "render/live_cover.h"

namespace mandelscope {

/// One call of the engine.
struct Pass {
  enum class Kind { kSurvey, kPreview, kExact, kBackdrop, kAntialias };

  Kind kind = Kind::kSurvey;
  double blur = 1;         ///< The side of its pixels, in the window's.
  double margin = 1;       ///< How many times as wide as the window it is.
  bool essential = false;  ///< No cheaper pass could take its place, so moves must let it finish.
};

/// Works from coarse to fine on the worker thread: it picks the pass that helps most, and runs it.
class Refiner {
 public:
  explicit Refiner(Board& board) : board_(board) {}

  /// Empty when the goal is reached, or the rest has to wait until it rests.
  std::optional<Pass> plan(const Goal& goal);
  void run(const Pass& pass, const Goal& goal, std::optional<Vec2> focus, Engine& engine, const Job& job);

 private:
  void adopt(const Goal& goal);
  [[nodiscard]] bool survey_is_due(const Goal& goal) const;
  [[nodiscard]] bool exact_is_complete(const Goal& goal) const;
  [[nodiscard]] Layers layers_of(Lineage lineage) const;
  [[nodiscard]] Pass plan_picture(const Goal& goal) const;
  [[nodiscard]] std::optional<Pass> plan_backdrop(const Goal& goal);
  [[nodiscard]] double affordable_blur(const Cover& cover, const Goal& goal, double seconds) const;

  void take_survey(const Goal& goal, Engine& engine, const Job& job);
  [[nodiscard]] std::shared_ptr<Layer> new_layer(const Pass& pass, const Goal& goal) const;
  Report fill(Layer& layer, const Request& request, Engine& engine, const Job& job);
  void draw(const Pass& pass, const Goal& goal, std::optional<Vec2> focus, Engine& engine, const Job& job);
  void follow_move(const Layer& layer, const Goal& goal);
  void antialias(const Goal& goal, Engine& engine, const Job& job);

  Board& board_;
  Goal goal_;
  Stopwatch on_goal_;
  bool zooming_in_ = false;
  bool only_panned_ = false;

  std::optional<Goal> surveyed_;
  CountStatistics statistics_;  ///< The survey's.
  Stopwatch since_survey_;
  double survey_seconds_ = 0;
  bool gauge_is_blind_ = false;
  std::int64_t limit_ = 0;

  double seconds_per_pixel_ = 0;
  std::shared_ptr<Layer> exact_;
  std::optional<Framing> backdrop_for_;
  Antialiaser antialiaser_;
};

}  // namespace mandelscope
