#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace mandelscope {

/// Estimates the rest of a job's phase from the pace at which that phase has gone.
class TimeLeft {
 public:
  /// In seconds, with `now` on any steady clock. Empty until there is enough to go by.
  std::optional<double> estimate(std::string_view phase, double share, double now);

 private:
  struct Start {
    double seconds = 0;
    double share = 0;
  };

  std::map<std::string, Start, std::less<>> starts_;
};

/// `12 ms`, `3.4 s`, `5 min 20 s`, `2 h 5 min`.
std::string duration_label(double seconds);
/// The same in whole seconds, rounded up.
std::string time_left_label(double seconds);

}  // namespace mandelscope
