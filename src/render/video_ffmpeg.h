#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace mandelscope {

/// One run of the ffmpeg program, started without a shell. Failures throw with the first line of its log.
class Ffmpeg {
 public:
  /// Its messages go to the file `log`.
  Ffmpeg(const std::vector<std::string>& arguments, std::filesystem::path log);
  Ffmpeg(const Ffmpeg&) = delete;
  Ffmpeg& operator=(const Ffmpeg&) = delete;
  /// Kills it if it has not finished.
  ~Ffmpeg();

  /// To its standard input.
  void write(std::string_view bytes);
  /// Closes its input and waits for it to succeed.
  void finish();

  /// A name that ffmpeg takes for a file, whatever characters the path has.
  static std::string file_argument(const std::filesystem::path& path);

 private:
  int wait_for_exit();
  [[noreturn]] void fail(int status) const;

  std::filesystem::path log_;
  pid_t process_ = 0;
  int input_ = -1;
};

}  // namespace mandelscope
