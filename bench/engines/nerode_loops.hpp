// The ways to run a scanner that nerode generated, as loops for make_engine.
#pragma once

#include <string_view>

#include "bench/engines/engine.hpp"

namespace nerode::bench {

// A namespace cannot be a template argument, so this names its parts in a struct that can.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define NERODE_BENCH_API(Name, space)         \
  struct Name {                               \
    using Kind = space::Kind;                 \
    using Scanner = space::Scanner;           \
    static auto scan(std::string_view text) { \
      return space::scan(text);               \
    }                                         \
    static const auto& program() {            \
      return space::program();                \
    }                                         \
  }
// NOLINTEND(bugprone-macro-parentheses)

template <class Api>
struct RangeLoop {
  template <class Consumer>
  static std::uint64_t run(Input input, Consumer consumer) {
    for (auto token : Api::scan({input.data, input.size})) {
      consumer.take(static_cast<unsigned>(token.kind), token.text.data(), token.text.size());
    }
    return consumer.result();
  }
};

template <class Api, class Consumer>
[[gnu::always_inline]] inline std::uint64_t pull_all(typename Api::Scanner& scanner, Consumer consumer) {
  for (;;) {
    const auto token = scanner.next();
    if (token.kind == Api::Kind::End) return consumer.result();
    consumer.take(static_cast<unsigned>(token.kind), token.text.data(), token.text.size());
  }
}

template <class Api>
struct NextLoop {
  template <class Consumer>
  static std::uint64_t run(Input input, Consumer consumer) {
    typename Api::Scanner scanner{std::string_view(input.data, input.size)};
    return pull_all<Api>(scanner, consumer);
  }
};

// The textbook longest-match loop over nerode's own DFA. It shows what the generated code adds to the
// automaton. It knows neither modes nor anchors.
template <class Api>
struct TableLoop {
  static constexpr std::size_t contexts = 4;

  template <class Consumer>
  static std::uint64_t run(Input input, Consumer consumer) {
    const auto automaton = Api::program().automaton;
    const char* const end = input.data + input.size;
    for (const char* start = input.data; start != end;) {
      // Error tokens are part of the DFA, so every byte starts a token.
      const char* token_end = start + 1;
      std::size_t outcome = 0;
      std::size_t state = automaton.starts[0];
      for (const char* position = start; position != end;) {
        const std::size_t byte_class = automaton.classes[static_cast<unsigned char>(*position++)];
        state = automaton.next[state * automaton.class_count + byte_class];
        if (state == 0) break;
        if (const std::size_t accepted = automaton.accepts[state * contexts]; accepted != 0) {
          outcome = accepted;
          token_end = position;
        }
      }
      const unsigned kind = automaton.outcomes[outcome].kind;
      if (kind != 0) consumer.take(kind, start, static_cast<std::size_t>(token_end - start));
      start = token_end;
    }
    return consumer.result();
  }
};

template <class Api>
bool register_nerode(const char* token_set, const char* name) {
  return register_engine(make_engine<RangeLoop<Api>, NextLoop<Api>>(token_set, name));
}

}  // namespace nerode::bench
