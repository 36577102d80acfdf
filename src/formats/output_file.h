#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

namespace mandelscope {

/// Whoever read the pipe has gone. That calls for no message.
class ClosedPipe : public std::runtime_error {
 public:
  ClosedPipe() : std::runtime_error("the pipe was closed") {}
};

enum class IfExists {
  kReplace,
  kNumber,  ///< Take the first free name of `name.png`, `name-2.png`, `name-3.png` and so on.
};

/// A file that appears whole or not at all. It is written beside its target, which changes only at
/// commit(). Where the file system allows, it has no name until then, so that not even a kill leaves a
/// trace; elsewhere the destructor removes it.
///
/// A link is followed, and a replaced file keeps its permissions. Devices, pipes and `-`, which is standard
/// output, are written directly. Failures throw std::runtime_error with the target and the cause.
class OutputFile {
 public:
  /// Fails at once if the target cannot be written, so open it before long work.
  explicit OutputFile(const std::filesystem::path& target, IfExists if_exists = IfExists::kReplace);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Small writes are buffered.
  void write(std::string_view bytes);
  void write(const void* data, std::size_t size) { write({static_cast<const char*>(data), size}); }

  /// False for pipes and terminals.
  [[nodiscard]] bool can_seek() const;
  [[nodiscard]] std::uint64_t position() const { return position_; }
  void seek(std::uint64_t position);

  /// A name under which another program can write the content instead. It has no telling extension.
  [[nodiscard]] std::filesystem::path path_for_tools() const;

  /// Puts the file in place, and returns where that is.
  std::filesystem::path commit();

 private:
  void open_target();
  void open_beside();
  void flush();
  void write_through(std::string_view bytes);
  void name_partial();
  void claim_free_name();
  [[noreturn]] void fail(int error) const;

  std::filesystem::path given_;
  std::filesystem::path target_;   ///< With links followed; empty when writing directly.
  std::filesystem::path partial_;  ///< Empty while the content has no name.
  IfExists if_exists_;
  int descriptor_ = -1;
  std::string buffer_;
  std::uint64_t position_ = 0;
};

/// Writes a whole file in the same way.
std::filesystem::path write_file(const std::filesystem::path& target, std::string_view content,
                                 IfExists if_exists = IfExists::kReplace);

}  // namespace mandelscope
