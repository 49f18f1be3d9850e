#include "compiler/parsing/greedy_form.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "compiler/parsing/helper_names.hpp"

namespace nerode::cfg {
namespace {

using Rest = std::span<const Symbol>;

// H → H α | β becomes H → β R and R → ε | α R.
void turn_repeats_right(Grammar& grammar, HelperNames& names) {
  const auto recurses = [&](const Production& each) {
    return grammar.variables[each.head].is_helper && !each.body.empty() &&
           each.body[0] == variable(each.head);
  };
  std::map<VariableId, VariableId> rests;
  std::vector<Production> turned;
  for (const Production& each : grammar.productions) {
    if (!recurses(each) || rests.contains(each.head)) continue;
    turned.push_back({rests[each.head] = names.add("R", each.span), {}, each.span});
  }
  for (Production& each : grammar.productions) {
    if (const auto rest = rests.find(each.head); rest != rests.end()) {
      if (recurses(each)) {
        each.body.erase(each.body.begin());
        each.head = rest->second;
      }
      each.body.push_back(variable(rest->second));
    }
    turned.push_back(std::move(each));
  }
  grammar.productions = std::move(turned);
}

class PrefixSharing {
 public:
  PrefixSharing(Grammar& grammar, HelperNames& names) : grammar_(grammar), names_(names) {}

  void run() {
    const std::vector<Production> written = std::exchange(grammar_.productions, {});
    std::map<std::pair<VariableId, std::uint32_t>, std::size_t> places;
    for (const Production& each : written) {
      const std::uint32_t alternative = grammar_.variables[each.head].is_helper ? 0 : each.alternative;
      const auto [place, fresh] = places.try_emplace({each.head, alternative}, choices_.size());
      if (fresh) choices_.push_back({{each.head, {}, each.span, alternative}, {}});
      choices_[place->second].bodies.emplace_back(each.body);
    }
    std::size_t next = 0;
    while (next < choices_.size()) add_productions(std::exchange(choices_[next++], {}));
  }

 private:
  struct Choice {
    Production pattern;  // all but the body
    std::vector<Rest> bodies;
  };

  // In the order of their first members.
  static std::vector<std::vector<Rest>> group_by_first_symbol(const std::vector<Rest>& bodies) {
    std::vector<std::vector<Rest>> groups;
    std::map<Symbol, std::size_t> places;
    for (const Rest body : bodies) {
      const std::size_t place =
          body.empty() ? groups.size() : places.try_emplace(body[0], groups.size()).first->second;
      if (place == groups.size()) groups.emplace_back();
      groups[place].push_back(body);
    }
    return groups;
  }

  void add_productions(const Choice& choice) {
    for (std::vector<Rest>& group : group_by_first_symbol(choice.bodies)) {
      Rest prefix = group.front();
      for (const Rest body : group) prefix = {prefix.begin(), std::ranges::mismatch(prefix, body).in1};
      Production production = choice.pattern;
      production.body.assign(prefix.begin(), prefix.end());
      for (Rest& body : group) body = body.subspan(prefix.size());
      if (group.size() > 1) production.body.push_back(helper_for(std::move(group), production.span));
      grammar_.productions.push_back(std::move(production));
    }
  }

  // Each variable costs a chart its rows, so the equal tails that options leave share a helper.
  Symbol helper_for(std::vector<Rest> bodies, Span span) {
    constexpr std::size_t most_compared = 32;
    const Symbol helper = variable(static_cast<VariableId>(grammar_.variables.size()));
    if (bodies.size() <= most_compared) {
      std::vector<std::vector<Symbol>> key;
      for (const Rest body : bodies) key.emplace_back(body.begin(), body.end());
      const auto [shared, fresh] = helpers_.try_emplace(std::move(key), helper);
      if (!fresh) return shared->second;
    }
    choices_.push_back({{names_.add("O", span), {}, span}, std::move(bodies)});
    return helper;
  }

  Grammar& grammar_;
  HelperNames& names_;
  std::vector<Choice> choices_;
  std::map<std::vector<std::vector<Symbol>>, Symbol> helpers_;
};

}  // namespace

Grammar to_greedy_form(Grammar grammar) {
  HelperNames names{grammar};
  turn_repeats_right(grammar, names);
  PrefixSharing{grammar, names}.run();
  return grammar;
}

}  // namespace nerode::cfg
