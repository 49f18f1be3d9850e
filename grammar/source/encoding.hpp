// Turns a stream of bytes into UTF-8, going by its byte-order mark.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace nerode {

// Drops a UTF-8 mark, converts UTF-16 that has a mark, and leaves everything else as it is, invalid bytes
// included. In UTF-16, an unpaired surrogate or an odd last byte becomes U+FFFD.
class Transcoder {
 public:
  // Takes the next piece of the input, cut anywhere, and gives the output that is certain so far. The final
  // piece, which may be empty, has `last` set.
  std::string feed(std::string_view bytes, bool last);

  // Whether it is known that `feed` will return all further bytes unchanged. Nothing is held back then.
  bool passes_through() const { return encoding_ == Encoding::Unchanged; }

 private:
  enum class Encoding : std::uint8_t { Undecided, Unchanged, Utf16Little, Utf16Big };

  void read_mark(bool last);
  std::string convert_utf16(bool last);

  Encoding encoding_ = Encoding::Undecided;
  std::string pending_;
};

}  // namespace nerode
