// The CMake package and the examples, built as projects outside the tree.
#include <nlohmann/json.hpp>

#include "tests/support/hex.hpp"
#include "tests/support/shell.hpp"

namespace nerode::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Package : public Shell {
 protected:
  // Builds the project in `source` into out/.
  void build(const std::string& source, const std::string& flags = "-G Ninja -Dnerode_DIR=\"$BUILD\"") const {
    output(
        "export CFLAGS='-Wall -Wextra -Wpedantic -Werror'; export CXXFLAGS=$CFLAGS\n"
        "cmake -S \"" +
        source + "\" -B out " + flags + "; cmake --build out --parallel 1");
  }

  void write_c_project(const std::string& targets) const {
    write("my project/CMakeLists.txt",
          "cmake_minimum_required(VERSION 3.21)\nproject(user C)\nfind_package(nerode 0.1 REQUIRED)\n" +
              targets);
    write("my project/words.nrd", "token Word = /[a-z]+/\n");
    write("my project/main.c", R"(
      #include <stdio.h>
      #include "words.h"
      int main(void) {
        nerode_scanner scanner;
        words_scanner_init(&scanner, "ab1", 3);
        const nerode_token token = nerode_scanner_next(&scanner);
        printf("%s %d;", words_kind_name(token.kind), (int)token.length);
        nerode_scanner_destroy(&scanner);
      })"
                               "\n");
  }
};

TEST_F(Package, RebuildsWhenTheDescriptionChangesAndOnlyThen) {
  write_c_project("add_executable(app main.c)\nnerode_generate(app words.nrd)\n");
  build("my project");
  EXPECT_EQ(output("out/app"), "Word 2;");
  EXPECT_THAT(output("cmake --build out"), HasSubstr("no work to do"));

  write("my project/words.nrd", "token Broken = /(/\n");
  EXPECT_THAT(run("cmake --build out").out, HasSubstr("words.nrd:1:17: error: "));
  write("my project/words.nrd", "token Digit = /[0-9]/\ntoken Name = /[a-z0-9]+/\n");
  output("cmake --build out --parallel 1");
  EXPECT_EQ(output("out/app"), "Name 3;");
}

TEST_F(Package, ServesEveryKindOfTarget) {
  write_c_project(R"(
    foreach(kind STATIC OBJECT SHARED)
      add_library(bare_${kind} ${kind})
      nerode_generate(bare_${kind} words.nrd CPU baseline)
      add_library(full_${kind} ${kind} other.c)
      nerode_generate(full_${kind} words.nrd CPU baseline)
      foreach(library bare_${kind} full_${kind})
        add_executable(app_${library} main.c)
        target_link_libraries(app_${library} ${library})
      endforeach()
    endforeach()
    add_executable(app_renamed main.c)
    target_link_libraries(app_renamed PRIVATE m)
    nerode_generate(app_renamed below/other.nrd NAME words NAMESPACE words OPTIONS --max-states 100)
    add_executable(app_above main.c)
    add_subdirectory(below)
  )");
  write("my project/other.c", "int other(void) { return 0; }\n");
  write("my project/below/other.nrd", "token Other = \"a\"\n");
  write("my project/below/CMakeLists.txt", "nerode_generate(app_above ../words.nrd CPU baseline)\n");
  build("my project");
  for (const std::string app :
       {"bare_STATIC", "bare_OBJECT", "bare_SHARED", "full_STATIC", "full_OBJECT", "full_SHARED", "above"})
    EXPECT_EQ(output("out/app_" + app), "Word 2;");
  EXPECT_EQ(output("out/app_renamed"), "Other 1;");
}

TEST_F(Package, WorksFromAnInstallationThatWasMoved) {
  if (!NERODE_INSTALL) GTEST_SKIP() << "this build has no install rules";
  output("cmake --install \"$BUILD\" --prefix first; mv first 'second place'");
  EXPECT_EQ(run("grep -rlF -e \"$SOURCE\" -e \"$PWD\" --include='*.cmake' 'second place'").out, "");
  write_c_project("add_executable(app main.c)\nnerode_generate(app words.nrd)\n");
  build("my project", "-G Ninja -DCMAKE_PREFIX_PATH=\"$PWD/second place\"");
  EXPECT_EQ(output("out/app"), "Word 2;");
  EXPECT_THAT(output("readelf -d out/app"), Not(testing::ContainsRegex("LLVM|icu|stdc\\+\\+")));

  EXPECT_THAT(output("'second place/bin/nerode' config --libs"), HasSubstr("second\\ place"));
  EXPECT_EQ(output("PATH=\"$PWD/second place/bin:$PATH\"; cd 'my project'; nerode compile words.nrd\n"
                   "eval \"gcc main.c words.o $(nerode config --cflags --libs)\"; ./a.out"),
            "Word 2;");
}

TEST_F(Package, SaysWhatIsWrongWithACall) {
  write_c_project("nerode_generate(absent words.nrd)\n");
  const Finished finished = run("cmake -S 'my project' -B out -G Ninja -Dnerode_DIR=\"$BUILD\"");
  EXPECT_NE(finished.status, 0);
  EXPECT_THAT(finished.err, HasSubstr("no target 'absent'"));
}

using Examples = Package;

TEST_F(Examples, CTokensCountsFilesAndFolders) {
  build("$SOURCE/examples/c-tokens");
  write("one.c", "int x; // one\n");
  write("folder/deep/two.h", "int y = 0x1F;\n");
  EXPECT_THAT(output("out/c_tokens one.c folder | xargs"),
              testing::MatchesRegex("LineComment 1 Int 2 Name 2 Integer 1 Semicolon 2 Assign 1 "
                                    "2 files, 28 bytes, 9 tokens, [0-9]+ MB/s\n"));
  EXPECT_EQ(run("out/c_tokens missing.c").status, 2);
}

TEST_F(Examples, JsonTokensPlacesErrors) {
  build("$SOURCE/examples/json-tokens");
  EXPECT_EQ(output("seq -s , 100000 | out/json_tokens"), "Comma 99999\nNumber 100000\n");
  const Finished finished = run("out/json_tokens", "[\n\"é\", €\xFF]");
  EXPECT_EQ(finished.status, 1);
  EXPECT_EQ(finished.out, "LeftBracket 1\nRightBracket 1\nComma 1\nString 1\nError 2\n");
  EXPECT_EQ(finished.err, "2:6: unexpected '€'\n2:7: unexpected byte FF\n");
  EXPECT_EQ(run("out/json_tokens <.").status, 2);

  const std::string in_little_memory = " | head -c 60M | (ulimit -v 30000; out/json_tokens)";
  EXPECT_EQ(run("yes 123456789" + in_little_memory).out, "Number 6291456\n");
  EXPECT_THAT(run("yes 123456789 | tr -d '\\n'" + in_little_memory).err, HasSubstr("out of memory"));
}

TEST_F(Examples, BisonCalcTakesNerodeLexForFlex) {
  build("$SOURCE/examples/bison-calc", "-G Ninja -DFLEX_EXECUTABLE=\"$BUILD/bin/nerode-lex\"");
  EXPECT_THAT(read("out/scanner.c"), HasSubstr("Generated by nerode"));
  EXPECT_EQ(output("out/bison_calc", "1 + 2 * 3\n\n-(1.5 - 4) / 2  # halved\n"), "7\n1.25\n");
  EXPECT_EQ(output("(seq -s + 1000; seq -s ' - ' 1000) | out/bison_calc"), "500500\n-500498\n");
  const Finished finished = run("out/bison_calc", "1\n2 * ?\n3\n");
  EXPECT_EQ(finished.status, 1);
  EXPECT_EQ(finished.out, "1\n3\n");
  EXPECT_THAT(finished.err, testing::StartsWith("2:5: syntax error"));
}

TEST_F(Examples, InterpolationNestsStringsAndComments) {
  build("$SOURCE/examples/interpolation");
  EXPECT_EQ(output("out/interpolation <\"$SOURCE/examples/interpolation/greeting.txt\""),
            "Hello, Zoë and her cat!\nThat is $5.\nWrite \"${price}\" for it.\n");
  EXPECT_EQ(run("out/interpolation", "\nprint \"é${x}\";").err, "2:11: x has no value\n");
  EXPECT_EQ(run("out/interpolation", "/* /* */").err, "1:9: a comment is still open\n");
}

TEST_F(Examples, LogFieldsPullsFieldsAndHidesSecrets) {
  build("$SOURCE/examples/log-fields");
  EXPECT_EQ(output("out/log_fields <\"$SOURCE/examples/log-fields/access.log\" | cut -f 3-"),
            "-\t200\t5120\tGET\t/index.html\n"
            "zoë\t302\t0\tPOST\t/login?next=/cart&password=***\n"
            "-\t304\t0\tGET\t/logo.png\n"
            "-\t200\t734\tGET\t/api/orders?Token=***&page=2\n");
  const Finished finished = run("out/log_fields", "?\n::1 - - [now] \"GET / HTTP/1.0\" 404 -\r\n");
  EXPECT_EQ(finished.status, 1);
  EXPECT_EQ(finished.out, "now\t::1\t-\t404\t0\tGET\t/\n");
  EXPECT_EQ(finished.err, "line 1 is not a request\n");
}

TEST_F(Examples, JsonGivesTheSameVerdictsWithBothEngines) {
  build("$SOURCE/examples/json");
  for (const std::string program : {"out/json_auto", "out/json_cyk"}) {
    EXPECT_EQ(output(program, " {\"a b\": [1, true, {}]}\n"), "{\"a b\":[1,true,{}]}\n");
    EXPECT_EQ(run(program, "{\n\"é\" 1}").err, "2:5: expected \":\", but found Number\n");
  }
  std::ifstream cases{NERODE_SHARED_DATA_DIR "/json-cases/cases.jsonl"};
  if (!cases) GTEST_SKIP() << "the shared JSON cases are absent";
  std::size_t count = 0;
  for (std::string line; std::getline(cases, line); ++count) {
    const nlohmann::json each = nlohmann::json::parse(line);
    const std::string text = from_hex(each.at("text_hex"));
    EXPECT_EQ(
        run("cat >text; for each in auto cyk; do out/json_$each <text >&2 && echo 0 || echo $?; done", text)
            .out,
        each.at("accept") ? "0\n0\n" : "1\n1\n")
        << each.at("name");
  }
  EXPECT_EQ(count, 281U);
}

TEST_F(Examples, CalculatorEvaluatesItsTree) {
  build("$SOURCE/examples/calculator");
  EXPECT_EQ(output("out/calculator", "1 - 2 - 3 * 4 / 8\n-2 ^ 3 ^ 2 * (1.5 - 2)\n"), "-2.5\n256\n");
  EXPECT_EQ(output("out/calculator", std::string(300'000, '(') + "7" + std::string(300'000, ')')), "7\n");
  EXPECT_EQ(run("out/calculator", "1 + * 2").err,
            "column 5: expected Number, \"-\" or \"(\", but found \"*\"\n");
}

TEST_F(Examples, EnglishListsTheReadings) {
  build("$SOURCE/examples/english");
  EXPECT_EQ(output("out/english 'I saw the heron with a telescope'"),
            "readings: 2\n[S I [VP saw [NP [NP the heron] [PP with [NP a telescope]]]]]\n"
            "[S I [VP [VP saw [NP the heron]] [PP with [NP a telescope]]]]\n");
  EXPECT_EQ(run("out/english 'I saw saw'").err, "no sentence goes on at column 7\n");
}

}  // namespace
}  // namespace nerode::test
