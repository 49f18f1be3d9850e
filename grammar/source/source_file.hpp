// A description file in memory, and places in it.
#pragma once

#include <cstddef>
#include <string>

namespace nerode {

// A half-open range of byte offsets into a SourceFile's text.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool operator==(const Span&) const = default;
};

struct SourceFile {
  std::string name;
  std::string text;  // UTF-8, with no byte-order mark
};

}  // namespace nerode
