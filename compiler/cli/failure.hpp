// Ends a command with a message that has no place in a description.
#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

#include "compiler/llvm/target.hpp"

namespace nerode::cli {

class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Fails for the reason in errno. The message is "cannot VERB 'NAME': REASON".
[[noreturn]] inline void fail_to(const char* verb, const std::string& name) {
  const std::string reason = std::generic_category().message(errno);
  throw Failure{std::string{"cannot "} + verb + " '" + name + "': " + reason};
}

template <class T>
T or_fail(Result<T, BackEndError> result) {
  if (!result) throw Failure{result.error().cause};
  return std::move(*result);
}

}  // namespace nerode::cli
