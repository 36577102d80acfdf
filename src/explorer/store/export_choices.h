#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "core/coloring.h"
#include "core/geometry.h"
#include "numeric/decimal.h"

namespace mandelscope {

enum class SizeKind { kWindow, kPixels, kPaper, kCustom };

struct SizeChoice {
  std::string_view title;
  SizeKind kind;
  double long_side = 0;  ///< In pixels, or for paper in millimetres.
  double short_side = 0;

  friend bool operator==(const SizeChoice&, const SizeChoice&) = default;
};

inline constexpr auto kSizeChoices = std::to_array<SizeChoice>({
    {"Same as the window", SizeKind::kWindow},
    {"HD", SizeKind::kPixels, 1280, 720},
    {"Full HD", SizeKind::kPixels, 1920, 1080},
    {"4K", SizeKind::kPixels, 3840, 2160},
    {"8K", SizeKind::kPixels, 7680, 4320},
    {"Square", SizeKind::kPixels, 2160, 2160},
    {"Custom", SizeKind::kCustom},
    {"A5 paper", SizeKind::kPaper, 210, 148},
    {"A4 paper", SizeKind::kPaper, 297, 210},
    {"A3 paper", SizeKind::kPaper, 420, 297},
    {"A2 paper", SizeKind::kPaper, 594, 420},
    {"A1 paper", SizeKind::kPaper, 841, 594},
    {"A0 paper", SizeKind::kPaper, 1189, 841},
    {"US Letter", SizeKind::kPaper, 279.4, 215.9},
    {"US Tabloid", SizeKind::kPaper, 431.8, 279.4},
    {"Poster, 50 × 70 cm", SizeKind::kPaper, 700, 500},
    {"Poster, 18 × 24 in", SizeKind::kPaper, 609.6, 457.2},
    {"Poster, 24 × 36 in", SizeKind::kPaper, 914.4, 609.6},
});

const SizeChoice& size_choice(std::string_view title);

/// How large an export is.
struct ExportSize {
  SizeChoice choice = size_choice("4K");
  bool portrait = false;
  double dpi = 300;
  Size custom{3000, 2000};

  [[nodiscard]] Size pixels(Size window) const;
  /// `42.0 × 29.7 cm, 16.5 × 11.7 in`.
  [[nodiscard]] std::string printed_label(Size window) const;
  friend bool operator==(const ExportSize&, const ExportSize&) = default;
};

enum class ExportKind { kPicture, kZoom, kTour };
enum class ExportFormat { kPng, kPng16, kExr, kPpm, kMp4, kWebm, kFrames };

inline constexpr auto kExportKinds = std::to_array<Named<ExportKind>>({
    {ExportKind::kPicture, "picture", "Picture"},
    {ExportKind::kZoom, "zoom", "Zoom video"},
    {ExportKind::kTour, "tour", "Tour"},
});

inline constexpr auto kPictureFormats = std::to_array<Named<ExportFormat>>({
    {ExportFormat::kPng, "png", "PNG"},
    {ExportFormat::kPng16, "png16", "PNG, 16 bits a channel"},
    {ExportFormat::kExr, "exr", "OpenEXR, with counts"},
    {ExportFormat::kPpm, "ppm", "PPM"},
});

inline constexpr auto kVideoFormats = std::to_array<Named<ExportFormat>>({
    {ExportFormat::kMp4, "mp4", "MP4"},
    {ExportFormat::kWebm, "webm", "WebM"},
    {ExportFormat::kFrames, "frames", "A folder of PNG frames"},
});

// What the panel takes, and so what the settings may hold.
inline constexpr double kLeastExportDpi = 10;
inline constexpr double kMostExportDpi = 9600;
inline constexpr double kLeastExportSeconds = 0.1;
inline constexpr double kMostExportSeconds = 1e6;
inline constexpr int kMostExportFps = 240;

/// What pictures and videos each have of their own.
struct ExportTarget {
  ExportSize size{};
  int samples = 1;
  ExportFormat format = ExportFormat::kPng;

  friend bool operator==(const ExportTarget&, const ExportTarget&) = default;
};

/// All that the Export panel shows.
struct ExportChoices {
  ExportKind kind = ExportKind::kPicture;
  ExportTarget picture{.samples = 3};
  ExportTarget video{.size = {.choice = size_choice("Full HD")}, .format = ExportFormat::kMp4};
  int fps = 30;
  bool fit_limit = false;
  Decimal from_zoom{"1"};
  std::optional<double> zoom_seconds{};  ///< Empty: one for each doubling.
  std::optional<double> tour_seconds{};  ///< Empty: the tour's own times.

  friend bool operator==(const ExportChoices&, const ExportChoices&) = default;
};

}  // namespace mandelscope
