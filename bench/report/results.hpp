// The best repetition of each benchmark, arranged by the parts of its name: GROUP/ROW/COLUMN.
#pragma once

#include <map>
#include <string>

namespace nerode::bench {

struct Measurement {
  double seconds = 0;     // on the wall clock
  double per_second = 0;  // bytes or strings, in processor time, which other load disturbs less
  double peak_bytes = 0;
  double object_bytes = 0;
};

using Row = std::map<std::string, Measurement>;
using Group = std::map<std::string, Row>;
using Results = std::map<std::string, Group>;

}  // namespace nerode::bench
