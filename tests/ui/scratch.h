#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <string>

#include "viewer/store/folders.h"

namespace mandelscope {

/// A folder that lasts as long as a test, with room for all that the program stores.
class Scratch {
 public:
  Scratch() {
    std::string name = testing::TempDir() + "mandelscope-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    path_ = name;
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove_all(path_); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::string& name) const { return path_ / name; }
  [[nodiscard]] Folders folders() const {
    return {path_ / "config", path_ / "state", path_ / "data", path_ / "cache"};
  }

 private:
  std::filesystem::path path_;
};

}  // namespace mandelscope
