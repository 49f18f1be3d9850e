// `nerode compare`: how two languages relate.
#include <fmt/core.h>

#include "compiler/cli/bounded_comparison.hpp"
#include "compiler/cli/check/facts.hpp"
#include "grammar/regex/writing.hpp"

namespace nerode::cli {

Exit compare(const LanguageOptions& options) {
  const std::optional<Language> left = load_language(options.sources.at(0), options);
  const std::optional<Language> right = load_language(options.sources.at(1), options);
  if (!left || !right) return Exit::Error;
  if (!left->has_rules && !right->has_rules) refuse_rule(options);
  const Budget& budget = options.budget;
  Facts facts;
  Witnesses found;
  if (is_regular(*left) && is_regular(*right)) {
    const RegularLanguage first = minimal_of(nfa_of(*left, budget), budget);
    found = within(compare(first, minimal_of(nfa_of(*right, budget), budget), budget),
                   "the product of the two DFAs", budget);
    facts.add("relation", found.relation());
  } else {
    const auto [witnesses, length, in_terminals, is_settled] = compare_up_to(*left, *right, options);
    found = witnesses;
    facts.add("relation", is_settled                            ? found.relation()
                          : found.only_left || found.only_right ? "different"
                                                                : "unknown");
    facts.set("searched_length", length);
    if (!is_settled) {
      facts.say("searched",
                fmt::format("all words of up to {} {}, since the question is undecidable for "
                            "Type 2; {}",
                            length, in_terminals ? "terminals" : "characters", way_beyond(length, options)));
    }
  }
  const auto add = [&](const char* key, const char* label, const std::optional<std::string>& word) {
    facts.set_word(key, word);
    if (word) facts.say(label, quote(*word));
  };
  add("only_left", "only in the first", found.only_left);
  add("only_right", "only in the second", found.only_right);
  add("common", "in both", found.common);
  facts.print(options.json);
  return found.only_left || found.only_right ? Exit::No : Exit::Yes;
}

}  // namespace nerode::cli
