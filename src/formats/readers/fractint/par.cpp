#include "formats/readers/fractint/par.h"

#include <fmt/format.h>

#include <algorithm>

#include "formats/numbers.h"
#include "formats/readers/fractint/coloring.h"
#include "formats/readers/fractint/formula.h"
#include "formats/readers/fractint/keys.h"
#include "formats/readers/fractint/view.h"

namespace mandelscope {
namespace {

/// `1960` is Fractint 19.60; `101` and `1/3/1` are Iterated Dynamics 1.1 and 1.3.1.
FractintRelease parse_release(std::string_view text) {
  constexpr FractintRelease kBeforeReleasesWereWritten = 1730;
  if (text.empty() || text == "0") return kBeforeReleasesWereWritten;
  std::vector<std::string_view> parts = split(text.substr(0, 32), '/');
  const std::int64_t first = parse_count_within(parts[0], 0, 9999);
  if (first >= 100) return first <= 101 ? 10'000 + 100 * (first - 100) : first;
  parts.resize(3, "0");
  return 10'000 * first + 100 * parse_count_within(parts[1], 0, 99) + parse_count_within(parts[2], 0, 99);
}

FractintRelease read_release(const Parameters& par) {
  return par.salvage(par.has("release") ? "release" : "reset", parse_release).value_or(Logmap().release);
}

void read_par_picture(Parameters& par, const ParPalette& palette, FractintRelease release) {
  std::optional<ParPlace> place = read_par_place(par);
  if (!place) return;
  Location& location = place->location;
  location.color = coloring_for_own_place(par, *place, palette, release);
  // For distest it raises the bailout, as the estimate needs.
  constexpr double kRadiusForDistances = 23.14;
  if (location.color->mode == ColorMode::kDistance)
    location.escape_radius = std::max(location.escape_radius.value_or(0), kRadiusForDistances);
  // Fractint's last count is one below its limit.
  if (place->counts_from_start && location.iterations > 1)
    location.iterations = location.iterations.value_or(2) - 1;
  par.entry.location = std::move(location);
  if (par.has("filename")) par.lose("filename");
}

std::vector<std::string> unknown_par_words(const KeyBlock& block) {
  std::vector<std::string> words;
  for (const Setting& setting : block.settings) {
    if (!is_fractint_key(setting.key)) words.emplace_back(setting.key.empty() ? setting.value : setting.key);
  }
  return words;
}

/// Damaged files have entries that run into each other. A second `reset` undoes the first entry's settings.
KeyBlock from_last_reset(const Source& source, KeyBlock block, Entry& entry) {
  std::vector<Setting>& settings = block.settings;
  const auto resets = std::ranges::count(settings, "reset", &Setting::key);
  if (resets < 2) return block;
  const auto last = settings.begin() + (block.find("reset") - settings.data());
  if (last - settings.begin() >= resets) {
    source.warn(entry, last->line, "what stands before this second reset is ignored, as in Fractint");
  }
  settings.erase(settings.begin(), last);
  return block;
}

}  // namespace

void read_fractint_block(const Source& source, const KeyBlock& whole, MapFinder& maps, Entry& entry) {
  const KeyBlock block = from_last_reset(source, whole, entry);
  Parameters par{source, block, entry};
  const FractintRelease release = read_release(par);
  const ParPalette palette = read_fractint_palette(par, maps, release);
  if (!palette.own.empty()) set_coloring(entry, coloring_for_any_place(par, palette));

  const std::vector<std::string> unknown = unknown_par_words(block);
  if (par.has("filename") && !has_fractint_view(block)) {
    entry.refusal =
        source.message(block.find("filename")->line,
                       fmt::format("this entry works on the picture file {}, and has no place of its own",
                                   in_quotes(block.find("filename")->value)));
  } else if (par.has("reset") || par.has("type") || par.has("corners") || par.has("center-mag")) {
    read_par_picture(par, palette, release);
  } else {
    for (const Setting& setting : block.settings) {
      const bool is_used = is_among(setting.key, "colors map inside cyclerange");
      if (entry.palette && is_fractint_key(setting.key) && !is_used)
        par.losses.push_back(setting_text(setting));
    }
  }
  add_unknown(par.losses, unknown);
  source.warn_of_losses(entry, par.losses);
  if (!entry.location && !entry.palette && entry.refusal.empty()) {
    source.fail_for_lack(entry, block.line, "this entry holds settings, but no place or colours");
  }
}

}  // namespace mandelscope
