#include "formats/reference_file.h"

#include <zlib.h>

#include <fstream>
#include <string>
#include <type_traits>

#include "core/error.h"
#include "formats/formula_text.h"
#include "platform/staged_file.h"

namespace mandelscope {
namespace {

// "MSCORB" and a version. Raise that whenever the meaning of a stored number changes.
constexpr std::uint64_t kReferenceSignature = 0x4d53434f52420002;
constexpr std::size_t kBytesAtOnce = 1 << 20;

uLong continued_crc(uLong crc, const char* bytes, std::size_t size) {
  return crc32_z(crc, reinterpret_cast<const Bytef*>(bytes), size);
}

class ReferenceWriter {
 public:
  explicit ReferenceWriter(const std::filesystem::path& path) : file_(path, IfExists::kReplace) {}

  template <typename Value>
  void value(const Value& value) {
    static_assert(std::is_trivially_copyable_v<Value>);
    buffer_.append(reinterpret_cast<const char*>(&value), sizeof value);
    if (buffer_.size() >= kBytesAtOnce) flush();
  }
  template <typename List>
  void list(const List& list) {
    value(std::uint64_t{list.size()});
    for (const auto& item : list) value(item);
  }
  void decimal(const Decimal& number) { list(number.text()); }
  void formula(const Formula& formula) { list(formula_text(formula)); }
  /// Of all that came before.
  void checksum() {
    flush();
    value(static_cast<std::uint32_t>(crc_));
  }
  void commit() {
    flush();
    file_.commit();
  }

 private:
  void flush() {
    crc_ = continued_crc(crc_, buffer_.data(), buffer_.size());
    file_.write(buffer_);
    buffer_.clear();
  }

  StagedFile file_;
  std::string buffer_;
  uLong crc_ = 0;
};

struct DamagedReference : std::exception {};

/// Mirrors ReferenceWriter, and throws DamagedReference.
class ReferenceReader {
 public:
  ReferenceReader(const std::filesystem::path& path, const Job& job)
      : file_(path, std::ios::binary), job_(job) {}

  template <typename Value>
  void value(Value& value) {
    read(&value, 1);
  }
  /// Piece by piece, so that a damaged size takes no more memory than the file has bytes.
  template <typename List>
  void list(List& list) {
    std::uint64_t size = 0;
    value(size);
    std::vector<typename List::value_type> piece;
    while (list.size() < size) {
      job_.throw_if_stopped();
      piece.resize(std::min<std::uint64_t>(size - list.size(), kBytesAtOnce / sizeof piece.front()));
      read(piece.data(), piece.size());
      list.insert(list.end(), piece.begin(), piece.end());
    }
  }
  void decimal(Decimal& number) {
    std::string text;
    list(text);
    const std::optional<Decimal> parsed = Decimal::parse(text);
    if (!parsed) throw DamagedReference();
    number = *parsed;
  }
  void formula(Formula& formula) {
    std::string text;
    list(text);
    try {
      formula = parse_formula(text);
    } catch (const InputError&) {
      throw DamagedReference();
    }
  }
  void checksum() { expect(static_cast<std::uint32_t>(crc_)); }

  template <typename Value>
  void expect(Value expected) {
    Value found{};
    value(found);
    if (found != expected) throw DamagedReference();
  }

 private:
  template <typename Value>
  void read(Value* values, std::size_t count) {
    auto* const bytes = reinterpret_cast<char*>(values);
    if (!file_.read(bytes, static_cast<std::streamsize>(count * sizeof(Value)))) throw DamagedReference();
    crc_ = continued_crc(crc_, bytes, count * sizeof(Value));
  }

  std::ifstream file_;
  const Job& job_;
  uLong crc_ = 0;
};

// Each of these lists its members once, for both writing and reading.

template <typename Stream, typename Scope>
void transfer_scope(Stream& stream, Scope& scope) {
  for (auto* part : {&scope.point.re, &scope.point.im, &scope.fractal.julia.re, &scope.fractal.julia.im,
                     &scope.fractal.start.re, &scope.fractal.start.im})
    stream.decimal(*part);
  stream.formula(scope.fractal.formula);
  stream.value(scope.fractal.kind);
  stream.value(scope.fractal.escape_radius);
  stream.value(scope.limit);
  stream.value(scope.spacing);
  stream.value(scope.radius);
}

template <typename Stream, typename Orbit>
void transfer_orbit(Stream& stream, Orbit& orbit) {
  stream.value(orbit.c);
  stream.value(orbit.escape_radius);
  stream.list(orbit.joints);
  stream.list(orbit.legs);
  stream.list(orbit.waypoints);
  stream.list(orbit.exact_margins);
  stream.list(orbit.rule.exact_levels);
  stream.checksum();
}

/// What of a reference is optional, in a form that any bytes are a value of.
struct ReferenceExtras {
  std::uint32_t has_centre = 0;
  std::uint32_t was_cut = 0;
  double doublings_left = 0;
};

Track read_track(ReferenceReader& reader, const Fractal& fractal, int first_phase, const Job& job) {
  CompressedOrbit orbit{.rule = {fractal.formula, first_phase, !fractal.is_julia()}};
  transfer_orbit(reader, orbit);
  if (!orbit.is_consistent()) throw DamagedReference();
  return {std::move(orbit), job};
}

}  // namespace

void write_reference(const Reference& reference, const std::filesystem::path& path) {
  ReferenceWriter writer(path);
  writer.value(kReferenceSignature);
  transfer_scope(writer, reference);
  writer.value(ReferenceExtras{reference.centre.has_value(), reference.doublings_left.has_value(),
                               reference.doublings_left.value_or(0)});
  writer.checksum();
  if (reference.centre) transfer_orbit(writer, reference.centre->orbit());
  for (const Track& track : reference.critical) transfer_orbit(writer, track.orbit());
  writer.commit();
}

std::optional<Reference> read_reference(const std::filesystem::path& path,
                                        const std::function<bool(const ReferenceScope&)>& is_wanted,
                                        const Job& job) {
  try {
    ReferenceReader reader(path, job);
    reader.expect(kReferenceSignature);
    ReferenceScope scope;
    transfer_scope(reader, scope);
    ReferenceExtras extras;
    reader.value(extras);
    reader.checksum();
    if (extras.was_cut != 0) scope.doublings_left = extras.doublings_left;
    if (!is_wanted(scope)) return {};

    std::optional<Track> centre;
    if (extras.has_centre != 0) centre = read_track(reader, scope.fractal, 0, job);
    std::vector<Track> critical;
    critical.reserve(scope.fractal.formula.steps.size());
    for (int phase = 0; phase < scope.fractal.formula.length(); ++phase)
      critical.push_back(read_track(reader, scope.fractal, phase, job));
    return Reference{std::move(scope), std::move(critical), std::move(centre)};
  } catch (const DamagedReference&) {
    return {};
  }
}

}  // namespace mandelscope
