// The text of one flex pattern, with definitions spliced in where their names are used.
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "grammar/lex/lex_source.hpp"

namespace nerode {

struct LexDefinition {
  Span name;
  Span body;
};
using LexDefinitions = std::map<std::string_view, LexDefinition>;

// Expansion is textual, as in flex: a definition need not be a whole regex.
class PatternInput {
 public:
  // How much text of definitions one specification may have read.
  static constexpr std::size_t max_spliced_bytes = std::size_t{4} << 20U;

  PatternInput(LexSource& source, const LexDefinitions& definitions)
      : source_(source), definitions_(definitions) {}

  // Starts a pattern. `rule` is moved as the rule's own text is read.
  void start(Cursor& rule);

  // The innermost text. Entering or leaving a definition invalidates the reference.
  Cursor& cursor() { return frames_.empty() ? *rule_ : frames_.back().in; }
  // How many definitions are being read.
  std::size_t depth() const { return frames_.size(); }
  // Whether the pattern ends here, at a blank or a line end.
  bool at_pattern_end() const;

  // `use` is a `{name}`. Reports a name that is undefined or that is being expanded already.
  const LexDefinition* find(Span use);
  // False, after a report, if the budget is spent.
  bool enter(const LexDefinition& definition, Span use, bool parenthesized);
  // Leaves the innermost definition, and gives it if it was parenthesized.
  const LexDefinition* leave();

  // Reports a fault, and names the use in the rule if the fault lies in a definition.
  void error(Span span, std::string cause, std::string remedy);

 private:
  struct Frame {
    Cursor in;
    const LexDefinition* definition;
    Span use;
    bool parenthesized;
    bool ends_pattern;  // nothing follows the definition, not even a parenthesis
  };

  LexSource& source_;
  const LexDefinitions& definitions_;
  Cursor* rule_ = nullptr;
  std::vector<Frame> frames_;
  std::set<const LexDefinition*> active_;
  std::set<std::size_t> undefined_uses_;  // where a spelling has been suggested, which is slow
  std::size_t spliced_bytes_ = 0;
};

}  // namespace nerode
