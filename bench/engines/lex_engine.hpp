// A scanner with flex's API, fed in each of the ways that the API has.
#pragma once

#include <vector>

#include "bench/engines/engine.hpp"

namespace nerode::bench {

struct Feed {
  Run<SumConsumer> sum;
  Run<SwitchConsumer> branch;  // its result depends on the order of the tokens, so it serves as a check
};

struct LexEngine {
  const char* token_set;
  const char* name;
  Feed memory;  // yy_scan_buffer
  Feed file;    // a FILE*
  Feed string;  // yy_scan_string
};

inline std::vector<LexEngine>& lex_engines() {
  static std::vector<LexEngine> engines;
  return engines;
}

}  // namespace nerode::bench
