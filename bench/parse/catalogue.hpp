// The grammars of the benchmarks.
#pragma once

#include <string>
#include <vector>

namespace nerode::bench {

struct AmbiguousGrammar {
  std::string name;
  std::string rules;                           // in letters
  std::string (*make_word)(std::size_t size);  // of the language, with about that many letters
};

std::vector<AmbiguousGrammar> ambiguous_grammars();

// A .nrd file of 300 rules, with statements, lists and 30 levels of operators. It is LR(1).
std::string large_grammar();

// An array of copies of iso-codes' files, of at least this size.
std::string json_text(std::size_t size);

}  // namespace nerode::bench
