// Runs the examples in the README and the manual.
#include <sstream>

#include "tests/support/shell.hpp"

namespace nerode::test {
namespace {

using Manual = Shell;

// The contents of a page's fenced blocks in one language.
std::vector<std::string> blocks_of(const std::filesystem::path& page, const std::string& language) {
  std::vector<std::string> blocks;
  std::istringstream text{read_file(NERODE_SOURCE_DIR / page)};
  bool inside = false;
  bool wanted = false;
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with("```")) {
      inside = !inside;
      wanted = inside && line.substr(3) == language;
      if (wanted) blocks.emplace_back();
    } else if (wanted) {
      blocks.back() += line + '\n';
    }
  }
  return blocks;
}

// The blocks as statements, each in a scope of its own. The header's guard leaves its #include empty there.
std::string statements(std::initializer_list<const char*> pages, const std::string& language) {
  std::string code;
  for (const char* page : pages) {
    for (const std::string& block : blocks_of(page, language)) code += "{\n" + block + "}\n";
  }
  return code;
}

// What the C++ examples take for granted.
std::string cpp_program(const std::string& body) {
  return R"(
    #include <iostream>
    #include "calc.hpp"
    void show(calc::Kind kind) { std::cout << kind_name(kind); }
    void show(std::optional<std::string_view> text) { std::cout << *text; }
    void show(std::uint64_t number) { std::cout << number; }
    void show(calc::Node node) { std::cout << node.to_string(); }
    void use(auto... all) { ((show(all), std::cout << '|'), ...); }
    void accept(auto text) { use(text); }
    void report(auto... all) { use(all...); }
    std::string weekday(std::string_view) { return "Thursday"; }
    int main() {
      const std::string_view text = "2024-02-29", field = text, line = text;
      int dated = 0;
  )" + body +
         "}\n";
}

TEST_F(Manual, StartsWithAProjectThatRuns) {
  write("calc.nrd", blocks_of("README.md", "").at(0));
  write("CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.21)\nproject(app CXX)\nset(CMAKE_CXX_STANDARD 20)\n" +
            blocks_of("README.md", "cmake").at(0));
  write("main.cpp", cpp_program(statements({"README.md"}, "cpp")));
  output("cmake -B out -G Ninja -Dnerode_DIR=\"$BUILD\"; cmake --build out");
  EXPECT_EQ(output("out/app"), "Number|2024|Error|-|Number|02|Error|-|Number|29|2024|sum(sum(1) + 2)|");
}

TEST_F(Manual, HasApiExamplesThatRun) {
  const auto pages = {"docs/api.md", "docs/matchers.md", "docs/parsers.md"};
  write("calc.nrd", read_file(NERODE_SOURCE_DIR "/examples/calculator/calc.nrd") +
                        R"(pattern Date = /(?<year>\d{4})-(\d\d)-(\d\d)/)");
  write("main.cpp", cpp_program(statements(pages, "cpp")));
  write("main.c", R"(
    #include <stdio.h>
    #include "calc.h"
    #define use(...) puts(#__VA_ARGS__)
    #define use_all(matches, count) printf("%d match\n", (int)count)
    int main(void) {
      const char* const text = "2024-02-29";
      const size_t length = 10, size = 10;
  )" + statements(pages, "c") +
                      "}\n");
  output("nerode compile calc.nrd --cpu=baseline");
  const std::string rest = " calc.o $(nerode config --cflags --libs); ./a.out";
  EXPECT_EQ(output("g++ -std=c++20 main.cpp" + rest),
            "Number|2024|0|Minus|-|4|Number|02|5|Minus|-|7|Number|29|8|"
            "2024-02-29|0|10|2024-02-29|2024|02|Date\n2024|02|29|");
  EXPECT_THAT(
      output("gcc -std=c99 main.c" + rest),
      testing::MatchesRegex("Number 2024\n.*Number 29\ngroups.*\n1 match\n(nerode_parse_child[^\n]*\n){5}"));
}

// Each `$` line of a console block is followed by what it prints.
TEST_F(Manual, PrintsWhatItSays) {
  output("ln -s \"$SOURCE/examples\" .");
  std::size_t count = 0;
  for (const auto& page : std::filesystem::directory_iterator{NERODE_SOURCE_DIR "/docs"}) {
    if (!page.is_regular_file()) continue;
    for (const std::string& block : blocks_of(page, "console")) {
      std::istringstream lines{block};
      std::string transcript;
      for (std::string line; std::getline(lines, line);) {
        if (!line.starts_with("$ ")) continue;
        transcript += line + '\n' + run(line.substr(2) + " 2>&1").out;
        ++count;
      }
      EXPECT_EQ(transcript, block) << page;
    }
  }
  EXPECT_GT(count, 10U);
}

}  // namespace
}  // namespace nerode::test
