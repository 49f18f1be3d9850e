#include "compiler/cli/bounded_comparison.hpp"

#include <algorithm>
#include <map>

#include "compiler/cli/failure.hpp"
#include "compiler/cli/word_parser.hpp"
#include "grammar/source/utf8.hpp"

namespace nerode::cli {
namespace {

using Words = std::set<std::string>;

// Each terminal becomes the row of its characters.
cfg::Grammar in_letters(const Language& language) {
  cfg::Grammar grammar = cfg::remove_useless(grammar_of(language));
  const std::vector<cfg::Terminal> terminals = std::exchange(grammar.terminals, {{}});
  std::map<std::string, cfg::TerminalId> letters;
  for (cfg::Production& production : grammar.productions) {
    for (const cfg::Symbol symbol : std::exchange(production.body, {})) {
      if (!symbol.is_terminal) production.body.push_back(symbol);
      if (symbol.is_terminal && !terminals[symbol.id].text)
        throw Failure{"'" + language.source.name +
                      "' has tokens, so it can only be compared with another grammar"};
      for (std::string_view rest = symbol.is_terminal ? std::string_view{*terminals[symbol.id].text} : "";
           !rest.empty();) {
        const std::string letter{rest.substr(0, decode_utf8(rest, 0).length)};
        const auto [entry, fresh] = letters.try_emplace(letter, grammar.terminals.size());
        if (fresh) grammar.terminals.push_back({letter, letter});
        production.body.push_back(cfg::terminal(entry->second));
        rest.remove_prefix(letter.size());
      }
    }
  }
  if (letters.size() > UINT16_MAX)
    throw Failure{"'" + language.source.name + "' has too many different characters"};
  grammar.terminals.emplace_back();
  return grammar;
}

bool has_tokens(const Language& language) {
  const std::vector<cfg::Terminal>& terminals = grammar_of(language).terminals;
  return std::any_of(terminals.begin() + 1, terminals.end() - 1,
                     [](const cfg::Terminal& terminal) { return !terminal.text; });
}

std::size_t length_of(std::string_view word) {
  std::size_t length = 0;
  for (; !word.empty(); word.remove_prefix(decode_utf8(word, 0).length)) ++length;
  return length;
}

class Side {
 public:
  Side(const Language& language, bool in_terminals, const Budget& budget) : gap_(in_terminals ? " " : "") {
    if (!in_terminals && is_regular(language)) {
      regular_ = minimal_of(nfa_of(language, budget), budget);
    } else {
      normal_ = cnf_of(in_terminals ? grammar_of(language) : in_letters(language), budget).normal;
      lister_.emplace(normal_, budget);
    }
  }
  Side(const Side&) = delete;

  // A regular side lists nothing. False past the budget.
  bool list(std::size_t length) {
    const std::set<cfg::Word>* const words = lister_ ? lister_->of_length(length) : nullptr;
    words_.clear();
    if (words == nullptr) return !lister_;
    for (const cfg::Word& word : *words) all_.insert(*words_.insert(spell(normal_, word, gap_)).first);
    return true;
  }

  void find(const Side& other, std::optional<std::string>& only_own,
            std::optional<std::string>& common) const {
    for (const std::string& word : words_) {
      std::optional<std::string>& witness = other.contains(word) ? common : only_own;
      if (!witness) witness = word;
    }
  }

  // Once the lengths up to `length` are listed. Gives whether each of its words has been compared.
  bool finish(const Side& other, std::size_t length, std::optional<std::string>& only_own) const {
    if (!regular_) return ends_by(length);
    // The first of its words that the other side lacks comes no later than after all that the other has.
    const bool knows_other = other.ends_by(length);
    for (std::size_t count = 1;; count *= 4) {
      const std::vector<std::string> words = shortest_words(*regular_, count);
      for (const std::string& word : words) {
        if (!knows_other && length_of(word) > length) return false;
        if (other.contains(word)) continue;
        only_own = word;
        return false;
      }
      if (words.size() < count) return true;
    }
  }

 private:
  bool ends_by(std::size_t length) const { return !cfg::has_word_longer_than(normal_, length); }

  bool contains(const std::string& word) const {
    return regular_ ? regular_->contains(word) : all_.contains(word);
  }

  std::string_view gap_;
  std::optional<RegularLanguage> regular_;
  cfg::Grammar normal_;
  std::optional<cfg::WordLister> lister_;
  Words words_;  // of the latest length
  Words all_;
};

}  // namespace

std::string_view way_beyond(std::size_t length, const LanguageOptions& options) {
  return length < options.length           ? "a larger --max-states looks further"
         : length < cfg::max_listed_length ? "a larger --length looks further"
                                           : "no search looks further";
}

BoundedComparison compare_up_to(const Language& left, const Language& right, const LanguageOptions& options) {
  const auto has_words = [](const Language& language) {
    return language.has_grammar() && !has_only_letters(grammar_of(language));
  };
  const bool are_grammars = left.has_grammar() && right.has_grammar();
  BoundedComparison result{.in_terminals = (has_words(left) && has_words(right)) ||
                                           (are_grammars && (has_tokens(left) || has_tokens(right)))};
  Side a{left, result.in_terminals, options.budget};
  Side b{right, result.in_terminals, options.budget};
  auto& [only_left, only_right, common] = result.witnesses;
  for (std::size_t length = 0; length <= options.length && !(only_left && only_right && common); ++length) {
    if (!a.list(length) || !b.list(length)) {
      if (length == 0) refuse_size("listing the words", options.budget);
      break;
    }
    result.length = length;
    a.find(b, only_left, common);
    b.find(a, only_right, common);
  }
  const bool has_all_left = a.finish(b, result.length, only_left);
  const bool has_all_right = b.finish(a, result.length, only_right);
  result.is_settled = (only_left || has_all_left) && (only_right || has_all_right) &&
                      (common || has_all_left || has_all_right);
  return result;
}

}  // namespace nerode::cli
