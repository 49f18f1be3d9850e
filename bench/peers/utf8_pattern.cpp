// Spells a set of characters as a tree of byte sets, one level for each byte of UTF-8.
#include "bench/peers/utf8_pattern.hpp"

#include <fmt/format.h>

#include <map>
#include <vector>

namespace nerode::bench {
namespace {

constexpr int bits_per_continuation = 6;

// The characters that take `continuations` bytes after a lead byte, whose value starts at `lead`.
struct Length {
  UChar32 first;
  UChar32 last;
  int lead;
  int continuations;
};
constexpr Length lengths[] = {
    {0x1, 0x7f, 0x00, 0}, {0x80, 0x7ff, 0xc0, 1}, {0x800, 0xffff, 0xe0, 2}, {0x10000, 0x10ffff, 0xf0, 3}};

// Spells the members of `characters`, which are `base` or above, from the byte on that has `continuations`
// more after it. That byte is `marker` for `base`. Bytes with equal tails share one alternative.
std::string spell(const icu::UnicodeSet& characters, UChar32 base, int marker, int continuations, Peer peer) {
  const UChar32 span = 1 << (bits_per_continuation * continuations);
  const UChar32 last = characters.getRangeEnd(characters.getRangeCount() - 1);
  std::map<std::string, icu::UnicodeSet> bytes_by_tail;
  for (UChar32 first = base, byte = marker; first <= last; first += span, ++byte) {
    icu::UnicodeSet below(first, first + span - 1);
    if (below.retainAll(characters).isEmpty()) continue;
    bytes_by_tail[continuations == 0 ? "" : spell(below, first, 0x80, continuations - 1, peer)].add(byte);
  }
  std::vector<std::string> alternatives;
  alternatives.reserve(bytes_by_tail.size());
  for (const auto& [tail, bytes] : bytes_by_tail) alternatives.push_back(byte_pattern(bytes, peer) + tail);
  return fmt::format("({})", fmt::join(alternatives, "|"));
}

}  // namespace

std::string byte_pattern(const icu::UnicodeSet& bytes, Peer peer) {
  std::vector<std::string> ranges;
  for (int i = 0; i < bytes.getRangeCount(); ++i) {
    const UChar32 first = bytes.getRangeStart(i);
    const UChar32 last = bytes.getRangeEnd(i);
    ranges.push_back(peer == Peer::Ragel ? fmt::format("{:#04x}..{:#04x}", first, last)
                                         : fmt::format("\\x{:02x}-\\x{:02x}", first, last));
  }
  return peer == Peer::Ragel ? fmt::format("({})", fmt::join(ranges, "|"))
                             : fmt::format("[{}]", fmt::join(ranges, ""));
}

std::string utf8_pattern(icu::UnicodeSet characters, Peer peer) {
  characters.remove(0xd800, 0xdfff);
  std::vector<std::string> alternatives;
  for (const Length& length : lengths) {
    icu::UnicodeSet members(length.first, length.last);
    if (members.retainAll(characters).isEmpty()) continue;
    alternatives.push_back(spell(members, 0, length.lead, length.continuations, peer));
  }
  return fmt::format("({})", fmt::join(alternatives, "|"));
}

}  // namespace nerode::bench
