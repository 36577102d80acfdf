#include "formats/open.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <fstream>
#include <sstream>

#include "formats/numbers.h"
#include "formats/readers/readers.h"
#include "formats/syntax.h"
#include "formats/tour_file.h"
#include "platform/files.h"

namespace mandelscope {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse_unknown(const Source& source) {
  source.fail(
      0,
      "this is no scene, location or palette in a format that Mandelscope reads; it opens .toml, .kfr, "
      ".xpf, .par, .map, .kfp, .ugr, .ggr and .gpl files, and pictures with a location inside");
}

bool has_any(const TomlFile& file, std::string_view keys) {
  return std::ranges::any_of(file.root().items,
                             [keys](const TomlValue& value) { return is_among(value.key, keys); });
}

Document read_toml(const TomlFile& file) {
  const Source& source = file.source();
  if (has_any(file, "format view fractal color")) return {source.name, "Mandelscope", {read_scene(file)}};
  if (has_any(file, "program location bailout transform formula")) {
    return {source.name, "Fraktaler 3", {read_fraktaler3(file)}};
  }
  if (has_any(file, "real imag palette fractal_type") || (has_any(file, "zoom") && !has_any(file, "re im"))) {
    return {source.name, "rust-fractal", {read_rust_fractal(file)}};
  }
  // Perhaps a scene whose tables are missing or misspelt.
  const Entry entry = read_scene(file);
  if (entry.warnings.empty()) refuse_unknown(source);
  throw InputError(entry.warnings.front() + " (no key of a scene was found)");
}

/// Nothing unless the text has a place that can be read once its colours are gone.
std::optional<Document> toml_place_alone(Source source) {
  const std::string text = without_toml_colors(source.text);
  source.text = text;
  try {
    const TomlFile file(source);
    if (!has_any(file, "view fractal location real imag")) return {};
    return read_toml(file);
  } catch (const InputError&) {
    return {};
  }
}

Document open_toml(const Source& source) {
  try {
    return read_toml(TomlFile(source));
  } catch (const InputError& damage) {
    std::optional<Document> document = toml_place_alone(source);
    if (!document) throw;
    document->entries.front().warnings.push_back(std::string(damage.what()) + "; the colours are ignored");
    return std::move(*document);
  }
}

Document open_point(const Source& source) {
  const std::string_view text = trim(source.text);
  if (text.empty()) source.fail(0, "it is empty");
  if (text.find_first_not_of("0123456789+-.,;eEij*=c()[] \t\n") != std::string_view::npos)
    refuse_unknown(source);
  // A lone number is more likely something else that was on the clipboard.
  if (Decimal::parse(text)) refuse_unknown(source);
  // Nor is a table of numbers a point.
  if (std::ranges::count(text, '\n') > 1 && split_words(text.substr(0, 200)).size() > 8)
    refuse_unknown(source);
  const Point point = naming(source.name, [text] { return parse_point(text); });
  return {
      source.name, "point", {{.name = source.name, .location = Location{.re = point.re, .im = point.im}}}};
}

/// Forums and chats put three backquotes before and after a file. The first one's line end is kept, so that
/// line numbers stay right.
std::string_view without_fence(std::string_view text) {
  constexpr std::string_view kFence = "```";
  if (!trim(text).starts_with(kFence) || !trim(text).ends_with(kFence)) return text;
  text = text.substr(0, text.rfind(kFence));
  return text.substr(std::min(text.find('\n', text.find(kFence)), text.size()));
}

Document open_decoded(Source source) {
  // Old transfers and crashes leave zero bytes. Made visible, they are damage like any other.
  std::string text(without_fence(source.text));
  std::ranges::replace(text, '\0', '?');
  source.text = text;
  if (is_tour_text(source.text)) return read_tour(source);
  switch (syntax_of(source.text)) {
    case Syntax::kToml:
      return open_toml(source);
    case Syntax::kKallesFraktaler:
      return {source.name, "Kalles Fraktaler", {read_kalles_fraktaler(source)}};
    case Syntax::kXaos:
      return {source.name, "XaoS", {read_xaos(source)}};
    case Syntax::kCollection:
      return read_collection(source);
    case Syntax::kMap:
      return {source.name, "Fractint map", {read_fractint_map(source)}};
    case Syntax::kGimpGradient:
      return {source.name, "GIMP gradient", {read_gimp_gradient(source)}};
    case Syntax::kGimpPalette:
      return {source.name, "GIMP palette", {read_gimp_palette(source)}};
    case Syntax::kUnknown:
      break;
  }
  return source.has_extension(".par") && source.text.find('{') != std::string_view::npos
             ? read_collection(source)
             : open_point(source);
}

std::string name_in_messages(const fs::path& path) {
  return path == "-" ? "standard input" : printable(path.string(), 200);
}

[[noreturn]] void refuse_unreadable(const fs::path& path, int error) {
  const std::string cause =
      error == EISDIR ? "it is a folder" : lower_case(std::generic_category().message(error));
  throw InputError(fmt::format("cannot read {}: {}", name_in_messages(path), cause));
}

[[noreturn]] void refuse_large(std::string_view name) {
  throw InputError(
      fmt::format("{}: it is larger than {} MiB, the limit for text", name, kMaxTextBytes >> 20));
}

/// Nothing if the stream is no picture.
std::optional<Document> open_picture(std::istream& stream, Source source) {
  const auto texts = naming(source.name, [&stream] { return read_picture_texts(stream); });
  if (!texts) return {};
  for (const std::string& bytes : *texts) {
    const std::string text = decode_text(bytes);
    source.text = text;
    if (syntax_of(text) != Syntax::kUnknown) return open_decoded(source);
  }
  source.fail(0, "this picture holds no scene or location; editors and web sites often strip them");
}

Document open_bytes(std::string_view bytes, Source source) {
  if (bytes.size() > kMaxTextBytes) refuse_large(source.name);
  std::istringstream stream{std::string(bytes)};
  if (std::optional<Document> document = open_picture(stream, source)) return std::move(*document);
  const std::string text = decode_text(bytes);
  source.text = text;
  return open_decoded(source);
}

}  // namespace

Document open_file(const fs::path& path) {
  const Source source{.text = {}, .name = name_in_messages(path), .path = path == "-" ? "" : path};
  // Pictures are searched in place, since a poster may be far larger than the limit for text.
  if (std::error_code error; fs::is_regular_file(source.path, error)) {
    std::ifstream stream(path, std::ios::binary);
    if (std::optional<Document> document = open_picture(stream, source)) return std::move(*document);
  }
  return open_bytes(read_file(path), source);
}

Document open_text(std::string_view bytes, std::string_view source) {
  return open_bytes(bytes, {.text = {}, .name = std::string(source)});
}

std::string read_file(const fs::path& path) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      path == "-" ? nullptr : open_for_reading(path), [](std::FILE* file) { return std::fclose(file); });
  std::FILE* file = path == "-" ? stdin : opened.get();
  if (file == nullptr) refuse_unreadable(path, errno);
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file)) {
    bytes.append(block.data(), count);
    if (bytes.size() > kMaxTextBytes) refuse_large(name_in_messages(path));
  }
  if (std::ferror(file) != 0) refuse_unreadable(path, errno);
  return bytes;
}

std::span<const std::string_view> openable_extensions() {
  static constexpr auto kExtensions =
      std::to_array<std::string_view>({".toml", ".png", ".kfr", ".xpf", ".par", ".map", ".kfp", ".ugr",
                                       ".ggr", ".gpl", ".exr", ".jpg", ".jpeg", ".tif", ".tiff"});
  return kExtensions;
}

}  // namespace mandelscope
