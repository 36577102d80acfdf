#include "render/reference_store.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <vector>

#include "core/stopwatch.h"
#include "formats/formula_text.h"
#include "formats/reference_file.h"
#include "platform/folders.h"

namespace mandelscope {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kOrbitExtension = ".orbit";
// A reference from much deeper would serve too, but is far larger than the view needs.
constexpr std::int64_t kMostDoublingsApart = 7;

struct StoredOrbit {
  fs::path path;
  std::int64_t depth = 0;
  fs::file_time_type last_used;
  std::uintmax_t bytes = 0;
};

std::int64_t depth_of(Extended radius) { return -radius.exponent; }

/// It starts with the depth, so that most files need not be opened. A longer orbit of the same place replaces
/// the shorter.
std::string name_of(const ReferenceScope& scope) {
  const Fractal& fractal = scope.fractal;
  const Point& constant = fractal.is_julia() ? fractal.julia : fractal.start;
  const std::string place =
      fmt::format("{} {} {} {} {} {}", scope.point.re.text(), scope.point.im.text(), constant.re.text(),
                  constant.im.text(), fractal.escape_radius, formula_text(fractal.formula));
  return fmt::format("{}_{:016x}{}", depth_of(scope.radius), std::hash<std::string>()(place),
                     kOrbitExtension);
}

/// The last used comes first. Other processes may remove files at any time.
std::vector<StoredOrbit> list_orbits(const fs::path& folder) {
  std::vector<StoredOrbit> orbits;
  std::error_code error;
  for (fs::directory_iterator file(folder, error); !error && file != fs::directory_iterator();
       file.increment(error)) {
    std::error_code gone;
    StoredOrbit orbit{
        .path = file->path(), .last_used = file->last_write_time(gone), .bytes = file->file_size(gone)};
    const std::string name = orbit.path.filename().string();
    const bool has_depth =
        std::from_chars(name.data(), name.data() + name.size(), orbit.depth).ec == std::errc();
    if (!gone && has_depth && name.ends_with(kOrbitExtension)) orbits.push_back(std::move(orbit));
  }
  std::ranges::sort(orbits, std::greater(), &StoredOrbit::last_used);
  return orbits;
}

std::optional<Reference> find_stored(const fs::path& folder, const Request& request, double reach,
                                     const Job& job) {
  const std::int64_t depth = depth_of(Projection(request.view, request.size).least_radius());
  const auto serves = [&](const ReferenceScope& scope) { return scope.serves(request, reach); };
  for (const StoredOrbit& orbit : list_orbits(folder)) {
    if (orbit.depth < depth - kMostDoublingsApart || orbit.depth > depth + kMostDoublingsApart) continue;
    if (std::optional<Reference> reference = read_reference(orbit.path, serves, job)) {
      std::error_code ignored;
      fs::last_write_time(orbit.path, fs::file_time_type::clock::now(), ignored);
      return reference;
    }
  }
  return {};
}

void keep(const Reference& reference, const ReferenceStore::Options& options) {
  // The exact decimals, and all else that is not an orbit, take less than this.
  constexpr std::uintmax_t kHeaderBytes = 1000;
  const Point& julia = reference.fractal.julia;
  std::uintmax_t bytes = kHeaderBytes + (reference.centre ? reference.centre->orbit().bytes() : 0);
  for (const Track& track : reference.critical) bytes += track.orbit().bytes();
  for (const Decimal* part : {&reference.point.re, &reference.point.im, &julia.re, &julia.im,
                              &reference.fractal.start.re, &reference.fractal.start.im})
    bytes += part->digit_count();
  if (bytes > options.most_bytes) return;

  fs::create_directories(options.folder);
  std::error_code ignored;
  for (const StoredOrbit& orbit : list_orbits(options.folder)) {
    if ((bytes += orbit.bytes) > options.most_bytes) fs::remove(orbit.path, ignored);
  }
  write_reference(reference, options.folder / name_of(reference));
}

}  // namespace

std::shared_ptr<const Reference> ReferenceStore::obtain(const Request& request, double reach,
                                                        const Job& job) {
  if (std::optional<Reference> stored = find_stored(options_.folder, request, reach, job))
    return std::make_shared<Reference>(std::move(*stored));

  const Stopwatch stopwatch;
  std::shared_ptr<const Reference> reference = ReferenceCache::obtain(request, reach, job);
  // No one asks the future, so a full or read-only disk goes unmentioned.
  if (stopwatch.seconds() >= options_.least_seconds)
    writing_ = std::async(std::launch::async, [reference, options = options_] { keep(*reference, options); });
  return reference;
}

std::shared_ptr<ReferenceCache> make_reference_store() {
  const fs::path folder = inside(Folders::from_environment().cache, "references");
  if (folder.empty()) return std::make_shared<ReferenceCache>();
  return std::make_shared<ReferenceStore>(ReferenceStore::Options{folder});
}

}  // namespace mandelscope
