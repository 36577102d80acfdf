#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "explorer/autopilot/autopilot.h"
#include "explorer/background_task.h"
#include "explorer/commands.h"
#include "explorer/held_zoom.h"
#include "explorer/navigator.h"
#include "explorer/notices.h"
#include "live/status.h"
#include "render/backend.h"

namespace mandelscope {

struct Preferences {
  Backend backend = Backend::kAuto;
  int samples = 3;                         ///< At rest, antialiasing goes up to N×N samples a pixel.
  bool show_boxes = false;                 ///< Fills LiveStatus::boxes.
  std::filesystem::path screenshot_dir{};  ///< Empty: the user's pictures folder.

  friend bool operator==(const Preferences&, const Preferences&) = default;
};

/// The rubber band of a box zoom.
struct Selection {
  Vec2 corner;
  Vec2 opposite;
};

/// How to bring back something that the user has deleted.
struct Deletion {
  std::function<void()> undo;
  std::int64_t scene_changes = 0;  ///< Navigator::changes() at the time.
};

/// All that the panels draw and edit. It belongs to the UI thread, but for `wake`, `notices` and
/// `unfinished_screenshots`. Positions are in the picture's pixels, which are the framebuffer's.
struct Model {
  explicit Model(std::function<void()> wake_loop);

  /// Runs an action; what it throws becomes a notice. Returns whether it succeeded.
  bool attempt(const std::function<void()>& action);
  /// Runs a command in the same way, unless it is disabled.
  void run(const Command& command);
  /// Lets time pass for all that moves the view.
  void advance(double seconds);
  /// Whether the view will go on moving without further input.
  [[nodiscard]] bool is_moving() const;
  /// Whether the view holds still and all its pixels are drawn, so that side work takes nothing from it.
  [[nodiscard]] bool is_at_rest() const { return !is_moving() && status.share >= 1; }
  // These search the view in the background and go there.
  void find_minibrot();
  void find_misiurewicz();
  /// Works out in the background which stretch undoes the set's own, and takes it.
  void fit_stretch();
  void undo_deletion();
  /// Whether nothing has happened to the scene since the last deletion, so that going back undoes that.
  [[nodiscard]] bool has_just_deleted() const;

  std::function<void()> wake;  ///< Makes the sleeping loop draw a frame.
  Notices notices;
  /// The picture's, which also serves whatever else looks at the same view.
  std::shared_ptr<ReferenceCache> references;
  Navigator navigator;
  HeldZoom held_zoom{navigator};
  Autopilot autopilot;
  double minibrot_depth = 1;  ///< The share of the way that find_minibrot() goes.
  Preferences preferences;
  Commands commands;
  BackgroundTask search;  ///< For a minibrot, a preperiodic point or a stretch.
  std::string search_title;
  std::vector<Deletion> deletions;  ///< The latest is last.
  /// Those whose picture was not complete when they were taken.
  std::atomic<int> unfinished_screenshots = 0;

  // The window writes these before each frame.
  LiveStatus status;
  std::optional<Vec2> cursor;  ///< Empty when it is outside the window or over a panel.
  std::optional<Selection> selection;
  double scale = 1;  ///< Of the display: 2 where text should be twice as many pixels high.
};

}  // namespace mandelscope
