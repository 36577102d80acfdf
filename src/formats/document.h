#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/scene.h"
#include "core/tour.h"

namespace mandelscope {

/// What a file says about where to look. Whatever is empty keeps its present value.
struct Location {
  std::optional<Decimal> re{};
  std::optional<Decimal> im{};
  std::optional<Decimal> zoom{};
  std::optional<Decimal> least_width{};  ///< In a picture too narrow to show this much, the zoom is lowered.
  std::optional<double> rotate{};
  std::optional<bool> mirror{};

  std::optional<FractalKind> kind{};
  std::optional<Point> julia{};
  std::optional<std::int64_t> iterations{};
  bool auto_iterations = false;
  std::optional<double> escape_radius{};

  // These four count wherever `kind` is given, so that no file inherits them from the present scene.
  Formula formula{};
  Point start{};
  double stretch = 1;
  double stretch_angle = 0;
  /// A colouring that suits only this place and limit. It overrides the entry's, unless only colours are
  /// taken.
  std::optional<Coloring> color{};
  /// Where a file names a mode but none of its details, so that the present ones stay.
  std::optional<ColorMode> color_mode{};
  AngleStyle angle_style = AngleStyle::kCells;
};

/// One location, one palette, or a location with its colours.
struct Entry {
  std::string name{};  ///< Its own, or else the file's.
  std::optional<Location> location{};
  std::optional<Palette> palette{};
  /// Where the file settles all of the colouring; its palette is `palette`.
  std::optional<Coloring> color{};

  /// Each names the file and what cannot be carried over. Show them when the entry is used.
  std::vector<std::string> warnings{};
  /// If not empty, why the entry cannot be used: it is malformed, or for another formula.
  std::string refusal{};
};

/// The content of a file, or of pasted text.
struct Document {
  std::string source{};          ///< As messages name it.
  std::string_view format{};     ///< Such as "Kalles Fraktaler".
  std::vector<Entry> entries{};  ///< At least one. Of several, let the user pick.
  std::optional<Tour> tour{};    ///< Of a tour file, whose entries are its stops.
};

/// The entry of this name, matched without case, or with this number, counted from 1. An empty name stands
/// for the only entry. Throws InputError, listing the choices.
const Entry& pick_entry(const Document& document, std::string_view name = {});

/// The present scene, changed as far as the entry says, for a picture of this shape.
/// Throws InputError if the entry is refused or out of range.
Scene applied(const Entry& entry, const Scene& present, Size size);
/// The same, but only the colours change, so the formula does not matter. Throws InputError if there are
/// none.
Scene applied_colors(const Entry& entry, const Scene& present);

}  // namespace mandelscope
