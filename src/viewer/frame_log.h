#pragma once

#include <filesystem>
#include <fstream>

namespace mandelscope {

/// The CSV file of --frame-log. It is written as frames are shown, so that other programs can follow it.
class FrameLog {
 public:
  /// An empty path logs nothing. Throws if the file cannot be written.
  explicit FrameLog(const std::filesystem::path& path);

  void add(double seconds, double frame_seconds, bool complete);

 private:
  std::ofstream file_;
};

}  // namespace mandelscope
