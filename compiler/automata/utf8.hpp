// Minimal acyclic automata for the UTF-8 encodings of a set of code points.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/automata/byte_classes.hpp"
#include "grammar/regex/char_set.hpp"

namespace nerode {

// Deterministic, with equal suffixes shared. Node 0 accepts and has no edges; the last node is the start.
struct Utf8Automaton {
  struct Edge {
    ByteRange bytes;
    std::uint32_t to = 0;
    auto operator<=>(const Edge&) const = default;
  };
  std::vector<std::vector<Edge>> nodes;
};

// Accepts no surrogate and no overlong form.
Utf8Automaton encode_utf8(const CharSet& set);

}  // namespace nerode
