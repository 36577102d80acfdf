#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "formats/document.h"
#include "ui/logic/chores.h"

namespace mandelscope::ui {

enum class Take { kEverything, kColours };

/// Opens files and pasted text in the background. Where there are several entries, it lets the user try them.
class Opener {
 public:
  Opener(Model& model, Chores& chores) : model_(model), chores_(chores) {}

  void open(const std::filesystem::path& file, Take take = Take::kEverything);
  void paste(std::string text);

  [[nodiscard]] bool is_picking() const { return picking_.has_value(); }
  void draw();

  std::function<void(const Tour&)> on_tour;  ///< Takes an opened tour.

 private:
  struct Picking {
    Document document;
    Take take;
    Scene before;
    std::string filter{};
    std::vector<int> matches{};
    int selected = -1;  ///< Among the matches.
    std::string refusal{};
  };

  void use(const Document& document, Take take);
  void go_to(const Entry& entry, const Scene& from, Take take);
  void draw_filter();
  /// Returns whether the user is done.
  bool draw_entries();

  Model& model_;
  Chores& chores_;
  std::optional<Picking> picking_;
};

}  // namespace mandelscope::ui
