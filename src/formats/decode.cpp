// decode_text, declared in text.h.

#include <algorithm>
#include <bit>
#include <optional>
#include <utility>

#include "formats/text.h"

namespace mandelscope {
namespace {

using namespace std::string_view_literals;

constexpr char32_t kReplacement = 0xfffd;
constexpr char32_t kDosEnd = 0x1a;

/// Collects characters as UTF-8, giving the typographic forms of white space and minus their plain ones.
class CleanText {
 public:
  void add(char32_t c) {
    const bool after_return = std::exchange(after_return_, c == '\r');
    if (c == '\n' && after_return) return;
    if (c == '\r' || c == 0x2028 || c == 0x2029) return append('\n');
    if (c == 0xa0 || (c >= 0x2000 && c <= 0x200a) || c == 0x202f || c == 0x3000) return append(' ');
    if (c == 0x2212 || (c >= 0x2010 && c <= 0x2013)) return append('-');
    // Byte-order marks, zero-width spaces, direction marks, and the end-of-file mark of DOS.
    if (c == 0xfeff || (c >= 0x200b && c <= 0x200f) || c == kDosEnd) return;
    append(c > 0x10ffff || (c >= 0xd800 && c <= 0xdfff) ? kReplacement : c);
  }

  /// Takes a run of ASCII that needs no cleaning, which is nearly all of any file.
  void add_plain_run(std::string_view& bytes) {
    const auto needs_care = [](unsigned char c) { return c >= 0x80 || c == '\r' || c == kDosEnd; };
    const std::size_t length = after_return_ ? 0 : std::ranges::find_if(bytes, needs_care) - bytes.begin();
    text_ += bytes.substr(0, length);
    bytes.remove_prefix(length);
  }

  std::string take() { return std::move(text_); }

 private:
  void append(char32_t c) {
    if (c < 0x80) return text_.push_back(static_cast<char>(c));
    const int tail = 1 + static_cast<int>(c >= 0x800) + static_cast<int>(c >= 0x10000);
    text_.push_back(static_cast<char>(0xff80U >> tail | c >> 6 * tail));
    for (int i = tail - 1; i >= 0; --i) text_.push_back(static_cast<char>(0x80U | (c >> 6 * i & 0x3fU)));
  }

  std::string text_;
  bool after_return_ = false;
};

/// Takes one well-formed character off the front.
std::optional<char32_t> take_utf8(std::string_view& bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const auto length = static_cast<std::size_t>(std::max(1, std::countl_one(lead)));
  if ((lead >= 0x80 && lead < 0xc2) || lead > 0xf4 || bytes.size() < length) return {};
  char32_t c = length == 1 ? lead : lead & (0x7fU >> length);
  for (const unsigned char byte : bytes.substr(1, length - 1)) {
    if (byte >> 6 != 2) return {};
    c = c << 6 | (byte & 0x3fU);
  }
  if ((length == 3 && c < 0x800) || (length == 4 && c < 0x10000)) return {};
  bytes.remove_prefix(length);
  return c;
}

char32_t take_windows_1252(std::string_view& bytes) {
  // The only range in which it differs from Latin-1.
  constexpr std::u32string_view kFrom0x80 = U"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  const auto byte = static_cast<unsigned char>(bytes.front());
  bytes.remove_prefix(1);
  return byte >= 0x80 && byte < 0xa0 ? kFrom0x80[byte - 0x80] : byte;
}

struct WideEncoding {
  std::size_t unit_bytes = 2;
  bool big_endian = false;

  char32_t take_unit(std::string_view& bytes) const {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_bytes; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : unit_bytes - 1 - i]);
    }
    bytes.remove_prefix(unit_bytes);
    return unit;
  }

  char32_t take_character(std::string_view& bytes) const {
    const char32_t unit = take_unit(bytes);
    if (unit < 0xd800 || unit >= 0xdc00 || bytes.size() < unit_bytes) return unit;
    return 0x10000 + ((unit - 0xd800) << 10) + (take_unit(bytes) & 0x3ffU);
  }
};

std::optional<WideEncoding> wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return WideEncoding{4, false};
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return WideEncoding{4, true};
  if (bytes.starts_with("\xff\xfe")) return WideEncoding{2, false};
  if (bytes.starts_with("\xfe\xff")) return WideEncoding{2, true};
  // Without a mark, every other byte of the ASCII with which all these formats begin is zero.
  if (bytes.size() >= 4 && bytes[1] == 0 && bytes[3] == 0 && bytes[0] != 0) {
    return WideEncoding{bytes[2] == 0 ? 4U : 2U, false};
  }
  if (bytes.size() >= 4 && bytes[0] == 0 && bytes[2] == 0 && bytes[3] != 0) {
    return WideEncoding{bytes[1] == 0 ? 4U : 2U, true};
  }
  return {};
}

}  // namespace

std::string decode_text(std::string_view bytes) {
  CleanText text;
  if (const std::optional<WideEncoding> wide = wide_encoding_of(bytes)) {
    while (bytes.size() >= wide->unit_bytes) text.add(wide->take_character(bytes));
    return text.take();
  }
  // Deciding for each character also serves files that were edited in both encodings.
  while (!bytes.empty()) {
    const std::optional<char32_t> c = take_utf8(bytes);
    text.add(c ? *c : take_windows_1252(bytes));
    text.add_plain_run(bytes);
  }
  return text.take();
}

}  // namespace mandelscope
