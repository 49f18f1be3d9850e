// All three peers write groups, alternatives and repetition as nerode does, so rewriting copies the operators
// and replaces each character, class and fragment.
#include "bench/peers/pattern.hpp"

#include <cctype>
#include <stdexcept>
#include <string_view>

#include "bench/peers/utf8_pattern.hpp"

namespace nerode::bench {
namespace {

using icu::UnicodeSet;

UnicodeSet single(UChar32 character) {
  return {character, character};
}

UnicodeSet icu_set(const std::string& pattern) {
  UErrorCode status = U_ZERO_ERROR;
  UnicodeSet set(icu::UnicodeString::fromUTF8(pattern), status);
  if (U_FAILURE(status)) throw std::runtime_error("unknown set " + pattern);
  return set;
}

class PatternReader {
 public:
  PatternReader(const std::string& text, bool ignore_case)
      : text_(icu::UnicodeString::fromUTF8(text)), ignore_case_(ignore_case) {}

  bool at_end() const { return position_ == text_.length(); }
  bool sees(std::u16string_view any_of) const {
    return !at_end() && any_of.find(text_[position_]) != std::u16string_view::npos;
  }
  bool accept(const icu::UnicodeString& prefix) {
    if (text_.compare(position_, prefix.length(), prefix) != 0) return false;
    position_ += prefix.length();
    return true;
  }
  UChar32 take() {
    if (at_end()) throw std::runtime_error("the pattern ends too early");
    const UChar32 character = text_.char32At(position_);
    position_ = text_.moveIndex32(position_, 1);
    return character;
  }
  char take_ascii() { return static_cast<char>(take()); }
  std::string take_until_brace() {
    std::string inside;
    while (!accept(u"}")) inside += take_ascii();
    return inside;
  }

  // A plain character or an escape.
  UnicodeSet take_item() { return accept(u"\\") ? take_escape() : single(take()); }

  // Anything that matches one character.
  UnicodeSet take_set() {
    if (accept(u".")) return single('\n').complement();
    if (accept(u"[^")) return folded(take_class()).complement();
    return folded(accept(u"[") ? take_class() : take_item());
  }

 private:
  UnicodeSet folded(UnicodeSet set) const {
    if (ignore_case_) set.closeOver(USET_CASE_INSENSITIVE).removeAllStrings();
    return set;
  }

  UnicodeSet take_class() {
    UnicodeSet set;
    do {
      if (accept(u"[:")) throw std::runtime_error("POSIX classes are not rewritten");
      const UnicodeSet item = take_item();
      set.addAll(item);
      if (accept(u"-]")) return set.add('-');
      if (accept(u"-")) set.add(item.charAt(0), take_item().charAt(0));
    } while (!accept(u"]"));
    return set;
  }

  UnicodeSet take_escape() {
    if (accept(u"p{")) return icu_set("[\\p{" + take_until_brace() + "}]");
    if (accept(u"x{")) return single(std::stoi(take_until_brace(), nullptr, 16));
    const char letter = take_ascii();
    switch (letter) {
      case 'd': return {'0', '9'};
      case 's': return icu_set(R"([\t\n\f\r\x20])");
      case 'w': return icu_set("[0-9A-Za-z_]");
      case 'f': return single('\f');
      case 'n': return single('\n');
      case 'r': return single('\r');
      case 't': return single('\t');
      case 'v': return single('\v');
      case 'x': return single(std::stoi(std::string{take_ascii(), take_ascii()}, nullptr, 16));
      default:
        if (std::ispunct(static_cast<unsigned char>(letter)) != 0) return single(letter);
        throw std::runtime_error(std::string("the escape \\") + letter + " is not rewritten");
    }
  }

  icu::UnicodeString text_;
  int32_t position_ = 0;
  bool ignore_case_;
};

std::string fragment(const std::string& name, const Fragments& fragments) {
  const auto found = fragments.find(name);
  if (found == fragments.end()) throw std::runtime_error("no fragment is named " + name);
  return found->second;
}

}  // namespace

std::string rewrite_regex(const std::string& regex, bool ignore_case, const Fragments& fragments, Peer peer) {
  PatternReader reader(regex, ignore_case);
  std::string pattern;
  while (!reader.at_end()) {
    if (reader.sees(u"^$") || reader.accept(u"(?") || reader.accept(u"*?") || reader.accept(u"+?")) {
      throw std::runtime_error("anchors, (?…) and lazy repetition are not rewritten");
    }
    if (reader.sees(u"()|*+?")) {
      pattern += reader.take_ascii();
    } else if (!reader.accept(u"{")) {
      pattern += utf8_pattern(reader.take_set(), peer);
    } else if (reader.sees(u"0123456789")) {
      pattern += "{" + reader.take_until_brace() + "}";
    } else {
      if (ignore_case) throw std::runtime_error("fragments under the flag i are not rewritten");
      pattern += fragment(reader.take_until_brace(), fragments);
    }
  }
  return "(" + pattern + ")";
}

std::string rewrite_literal(const std::string& literal, Peer peer) {
  PatternReader reader(literal, false);
  std::string pattern;
  while (!reader.at_end()) pattern += utf8_pattern(reader.take_item(), peer);
  return "(" + pattern + ")";
}

std::string any_character_or_byte(Peer peer) {
  return "(" + utf8_pattern({0x80, 0x10ffff}, peer) + "|" + byte_pattern({0x01, 0xff}, peer) + ")";
}

}  // namespace nerode::bench
