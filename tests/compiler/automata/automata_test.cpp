// The constructions on automata, each against a plainer way to the same answer.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "compiler/automata/minimize.hpp"
#include "compiler/automata/product.hpp"
#include "compiler/automata/thompson.hpp"
#include "compiler/automata/utf8.hpp"
#include "grammar/source/utf8.hpp"
#include "tests/oracle/generators.hpp"
#include "tests/oracle/matcher.hpp"

namespace nerode {
namespace {

using oracle::Random;

bool accepts(const Utf8Automaton& automaton, std::string_view bytes) {
  std::size_t node = automaton.nodes.size() - 1;
  for (const std::uint8_t byte : bytes) {
    const auto edge = std::ranges::find_if(automaton.nodes[node], [&](const Utf8Automaton::Edge& candidate) {
      return candidate.bytes.first <= byte && byte <= candidate.bytes.last;
    });
    if (edge == automaton.nodes[node].end()) return false;
    node = edge->to;
  }
  return node == 0;
}

std::size_t count_words(const Utf8Automaton& automaton, std::size_t node) {
  std::size_t words = node == 0 ? 1 : 0;
  for (const auto& [bytes, to] : automaton.nodes[node])
    words += (bytes.last - bytes.first + 1U) * count_words(automaton, to);
  return words;
}

TEST(Utf8Automata, AcceptTheEncodingsOfTheirSetAndNothingElse) {
  std::vector<CharSet> sets{{}, {0, max_code_point}, {0xD800, 0xDFFF}, {0xD7FF, 0xE000}, {0x81, 0x10FFFE}};
  sets.emplace_back(
      std::vector<CharRange>{{0x7F, 0x80}, {0x7FF, 0x800}, {0xFFFF, 0x10000}, {0x10FFFF, 0x10FFFF}});
  Random random{1};
  for (const std::size_t widest : {2, 70, 5000, 100'000}) {
    std::vector<CharRange> ranges;
    for (std::size_t i = 0; i < 300 && i * widest < max_code_point / 2; ++i) {
      const auto first = static_cast<char32_t>(random.below(max_code_point >> random.below(12)));
      ranges.push_back({first, std::min<char32_t>(first + random.below(widest), max_code_point)});
    }
    sets.emplace_back(ranges);
  }
  for (const CharSet& set : sets) {
    const Utf8Automaton automaton = encode_utf8(set);
    std::size_t members = 0;
    for (char32_t c = 0; c <= max_code_point; c = c == 0xD7FF ? 0xE000 : c + 1) {
      members += set.contains(c);
      ASSERT_EQ(accepts(automaton, encode_utf8(c)), set.contains(c)) << std::uint32_t{c};
    }
    EXPECT_EQ(count_words(automaton, automaton.nodes.size() - 1), members);
    EXPECT_TRUE(members == 0 ||
                std::set(automaton.nodes.begin(), automaton.nodes.end()).size() == automaton.nodes.size());
  }
}

Dfa language_dfa(const TokenRules& rules, std::size_t rule) {
  Meter meter{Budget{}};
  return *build_language_dfa(rules.regexes, rules.rules[rule].regex, meter);
}

oracle::Offsets dfa_ends(const Dfa& dfa, std::string_view text, std::size_t start) {
  const auto context = [&](std::size_t at) {
    return at < text.size() ? nerode_context_of(text[at]) : Context{NERODE_CONTEXT_EDGE};
  };
  oracle::Offsets ends;
  StateId state = dfa.starts[0][context(start - 1)];
  for (std::size_t at = start; at <= text.size(); ++at) {
    if (dfa.labels[state][context(at)] != no_label) ends.push_back(at);
    if (at < text.size()) state = dfa.next(state, text[at]);
  }
  return ends;
}

TEST(Automata, AgreeOnAllSmallPatternsAndShortTexts) {
  const oracle::SmallPatterns patterns = oracle::small_patterns(4);
  std::string description = patterns.fragments;
  for (std::size_t i = 0; i < patterns.readable.size(); ++i)
    description += fmt::format("token T{0} = p{0}\n", i);
  const TokenRules rules = oracle::read_rules(description);
  const std::vector<std::string> texts = oracle::all_texts({"a", "\n", "\xC3", "\xA9"}, 4);
  for (std::size_t i = 0; i < rules.rules.size(); ++i) {
    const Dfa dfa = language_dfa(rules, i);
    for (const std::string& text : texts) {
      for (std::size_t start = 0; start < 2 && start <= text.size(); ++start) {
        ASSERT_EQ(dfa_ends(dfa, text, start),
                  oracle::match_ends(rules.regexes, rules.rules[i].regex, text, start))
            << patterns.readable[i] << " on " << testing::PrintToString(text) << " from " << start;
      }
    }
  }
}

TEST(Automata, AreEqualForEqualLanguages) {
  for (const auto& [left, right] : std::map<std::string, std::string>{{"/(a|b)*/", "/(a*b*)*/"},
                                                                      {"/a(ba)*/", "/(ab)*a/"},
                                                                      {"/a{2,4}/", "/aaa?a?/"},
                                                                      {"~~/é+/", "/éé*/"},
                                                                      {"/[a-z]+/ - /.*[b-z].*/", "/a+/"},
                                                                      {"/a\\bb/", "\"a\" & \"b\""},
                                                                      {"/k/i", "/[kK\\x{212A}]/"}}) {
    const TokenRules rules = oracle::read_rules(fmt::format("token L = {}\ntoken R = {}", left, right));
    EXPECT_TRUE(language_dfa(rules, 0) == language_dfa(rules, 1)) << left;
  }
}

// Few labels and many dead ends, so that there are states to merge.
Dfa random_dfa(Random& random) {
  const std::size_t class_count = 1 + random.below(3);
  Dfa dfa{ByteClasses::by([&](std::uint8_t byte) { return byte % class_count; })};
  for (std::size_t states = 1 + random.below(30); states > 0; --states) dfa.add_state();
  const auto any_state = [&] { return static_cast<StateId>(random.below(dfa.size())); };
  for (StateId state = 1; state < dfa.size(); ++state) {
    for (StateId& target : dfa.row(state)) target = random.one_in(5) ? dead_state : any_state();
    if (random.one_in(4)) dfa.labels[state] = in_every_context(static_cast<Label>(1 + random.below(2)));
    if (random.one_in(20)) dfa.labels[state][random.below(context_count)] = 1;
  }
  for (std::size_t entries = 1 + random.below(2); entries > 0; --entries)
    dfa.starts.push_back({any_state(), any_state(), any_state(), any_state()});
  return dfa;
}

// Moore's refinement, over the states that can be reached and the dead one.
std::size_t count_distinct_states(const Dfa& dfa) {
  std::set<StateId> reached{dead_state};
  for (const auto& entry : dfa.starts) reached.insert(entry.begin(), entry.end());
  for (StateId round = 0; round < dfa.size(); ++round) {
    for (const StateId state : reached) reached.insert(dfa.row(state).begin(), dfa.row(state).end());
  }
  std::vector<std::size_t> block(dfa.size());
  std::map<std::vector<std::size_t>, std::size_t> blocks;
  for (StateId round = 0; round < dfa.size(); ++round) {
    blocks.clear();
    std::vector<std::size_t> refined(dfa.size());
    for (const StateId state : reached) {
      std::vector<std::size_t> signature{dfa.labels[state].begin(), dfa.labels[state].end()};
      for (const StateId target : dfa.row(state)) signature.push_back(block[target]);
      refined[state] = blocks.try_emplace(signature, blocks.size()).first->second;
    }
    block = refined;
  }
  return blocks.size();
}

// Whether `holds` is true of every tuple of labels that one word, between any contexts, gives the automata.
template <class Predicate>
bool for_all_words(const std::vector<Dfa>& dfas, std::size_t entry, Predicate holds) {
  std::vector<std::vector<StateId>> stack(context_count);
  for (Context before = 0; before < context_count; ++before) {
    for (const Dfa& dfa : dfas) stack[before].push_back(dfa.starts[entry][before]);
  }
  std::set<std::vector<StateId>> seen;
  while (!stack.empty()) {
    const std::vector<StateId> states = stack.back();
    stack.pop_back();
    if (!seen.insert(states).second) continue;
    for (Context after = 0; after < context_count; ++after) {
      std::vector<Label> labels(dfas.size());
      for (std::size_t i = 0; i < dfas.size(); ++i) labels[i] = dfas[i].labels[states[i]][after];
      if (!holds(labels)) return false;
    }
    for (const std::uint8_t byte : {0, 1, 2, 3, 4, 5, 255}) {  // every remainder that random_dfa tells apart
      std::vector<StateId>& next = stack.emplace_back(states);
      for (std::size_t i = 0; i < dfas.size(); ++i) next[i] = dfas[i].next(next[i], byte);
    }
  }
  return true;
}

// The same automaton with other numbers and finer classes.
Dfa disguise(const Dfa& dfa, Random& random) {
  std::vector<StateId> number(dfa.size());
  std::iota(number.begin(), number.end(), 0);
  for (StateId state = 2; state < dfa.size(); ++state)
    std::swap(number[state], number[1 + random.below(state)]);
  Dfa other{dfa.classes.refined([](std::uint8_t byte) { return byte / 100; })};
  while (other.size() < dfa.size()) other.add_state();
  for (StateId state = 1; state < dfa.size(); ++state) {
    other.labels[number[state]] = dfa.labels[state];
    for (const std::uint8_t byte : other.classes.representatives())
      other.row(number[state])[other.classes[byte]] = number[dfa.next(state, byte)];
  }
  other.starts = dfa.starts;
  for (auto& entry : other.starts) {
    for (StateId& start : entry) start = number[start];
  }
  return other;
}

TEST(Minimize, KeepsTheLanguageAndGivesTheOneSmallestForm) {
  for (std::uint32_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random{seed};
    const Dfa dfa = random_dfa(random);
    const Dfa minimal = minimize(dfa);
    ASSERT_EQ(minimal.size(), count_distinct_states(dfa));
    for (std::size_t entry = 0; entry < dfa.starts.size(); ++entry)
      ASSERT_TRUE(
          for_all_words({dfa, minimal}, entry, [](const auto& labels) { return labels[0] == labels[1]; }));
    ASSERT_TRUE(minimize(minimal) == minimal);
    ASSERT_TRUE(minimize(disguise(dfa, random)) == minimal);
  }
}

TEST(Products, AreTheBooleanOperations) {
  for (std::uint32_t seed = 0; seed < 300; ++seed) {
    Random random{seed};
    Meter meter{Budget{}};
    const Dfa left = random_dfa(random);
    const Dfa right = random_dfa(random);
    const std::vector<Dfa> dfas{left,
                                right,
                                *product(left, right, SetOperation::Union, meter),
                                *product(left, right, SetOperation::Intersection, meter),
                                *product(left, right, SetOperation::Difference, meter),
                                *complement(left, meter)};
    ASSERT_TRUE(for_all_words(dfas, 0, [](const std::vector<Label>& labels) {
      const bool a = labels[0] != no_label;
      const bool b = labels[1] != no_label;
      return labels == std::vector<Label>{labels[0], labels[1], a || b, a && b, a && !b, !a};
    })) << seed;
  }
}

}  // namespace
}  // namespace nerode
