// An engine is one scanner for one token set, joined to each consumer. Every generated file includes this
// header, so it stays clear of the large standard headers.
#pragma once

#include "bench/engines/consumers.hpp"

namespace nerode::bench {

// A text without NUL bytes, followed by `padding` of them. An engine may write to it but must restore it.
struct Input {
  static constexpr std::size_t padding = 2;

  char* data;
  std::size_t size;
};

template <class Consumer>
using Run = std::uint64_t (*)(Input, Consumer);

struct Engine {
  const char* token_set;
  const char* name;
  Run<SumConsumer> sum;
  Run<SwitchConsumer> branch;
  // The tokens as `sum` and as `branch` get them.
  Run<ListConsumer> lists[2];
};

// A loop has `template <class Consumer> static std::uint64_t run(Input, Consumer)`. An engine with two
// interfaces gives a second loop, which pulls one token at a time.
template <class Loop, class PullLoop = Loop>
Engine make_engine(const char* token_set, const char* name) {
  return {token_set,
          name,
          &Loop::template run<SumConsumer>,
          &PullLoop::template run<SwitchConsumer>,
          {&Loop::template run<ListConsumer>, &PullLoop::template run<ListConsumer>}};
}

// Returns true, so that it can initialise a variable before main.
bool register_engine(const Engine& engine);

}  // namespace nerode::bench
