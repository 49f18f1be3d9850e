// Reads an access log from standard input, and prints the fields of each request with tabs between them.
#include <cstddef>
#include <exception>
#include <iostream>
#include <string>

#include "log_fields.hpp"

namespace {

int print_requests() {
  int status = 0;
  std::string line;
  for (std::size_t number = 1; std::getline(std::cin, line); ++number) {
    if (!line.empty() && line.back() == '\r') line.pop_back();
    const auto request = log_fields::Request.full_captures(line);
    if (!request) {
      std::cerr << "line " << number << " is not a request\n";
      status = 1;
      continue;
    }
    const auto& fields = *request;
    for (const char* name : {"time", "client", "user", "status"}) std::cout << *fields[name] << '\t';
    // A group that took no part in the match has no value.
    std::cout << fields["size"].value_or("0") << '\t' << *fields["method"] << '\t'
              << log_fields::Secret.replace_all(*fields["path"], "${key}***") << '\n';
  }
  if (!std::cin.bad()) return status;
  std::cerr << "cannot read the log\n";
  return 2;
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  std::cin.tie(nullptr);
  try {
    return print_requests();
  } catch (const std::exception& failure) {
    std::cerr << failure.what() << '\n';
    return 2;
  }
}
