// Says which pattern is looked for in which text.
#include "bench/search/catalogue.hpp"

#include <fmt/format.h>

#include <cstdio>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "bench/texts/catalogue.hpp"
#include "bench/texts/files.hpp"
#include "bench/texts/phrases.hpp"
#include "paths.hpp"

namespace nerode::bench {
namespace {

std::string log() {
  return generated_text("log");
}

std::string headers() {
  return first_lines(llvm_headers(), 4'000'000);
}

std::string unicode_file(const std::string& name) {
  return read_file(paths::unicode_data + ("/" + name));
}

// 300 of the fortunes' words of four to seven letters, evenly spaced in the alphabet.
std::string short_words() {
  std::set<std::string> all;
  std::istringstream text(first_lines(fortunes(), 500'000));
  for (std::string word; text >> word;) {
    const bool is_plain = word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos;
    if (is_plain && word.size() >= 4 && word.size() <= 7) all.insert(word);
  }
  const std::vector<std::string> sorted(all.begin(), all.end());
  std::vector<std::string> chosen;
  for (std::size_t i = 0; i < 300; ++i) chosen.push_back(sorted.at(i * sorted.size() / 300));
  return fmt::format("{}", fmt::join(chosen, "|"));
}

}  // namespace

std::vector<Search> shared_searches() {
  const std::filesystem::path folder = std::filesystem::path(paths::shared_data) / "search";
  if (!exists(folder / "workloads.json")) {
    std::fprintf(stderr, "The shared searches are skipped: %s is absent.\n", folder.c_str());
    return {};
  }
  std::vector<Search> searches;
  for (const nlohmann::json& entry : nlohmann::json::parse(read_file(folder / "workloads.json"))) {
    const std::string file = entry.at("haystack");
    const std::filesystem::path path = folder / "haystacks" / file;
    searches.push_back(
        {entry.at("name"),
         {entry.at("pattern"), entry.at("flags"), entry.at("captures") ? Task::Groups : Task::Spans},
         [=] { return exists(path) ? read_file(path) : unicode_file(file); },
         entry.at("count").get<std::uint64_t>()});
  }
  return searches;
}

std::vector<Search> own_searches() {
  const auto characters = [] { return unicode_file("UnicodeData.txt"); };
  const auto names = [] { return unicode_file("NamesList.txt"); };
  const auto emoji = [] { return unicode_file("emoji/emoji-test.txt"); };
  constexpr Task groups = Task::Groups;
  return {
      {"email", {R"([\w.+-]+@[\w-]+(?:\.[\w-]+)+)"}, fortunes},
      {"url", {R"((?:https?|ftp)://[^\s<>")]+)"}, headers},
      {"ipv4", {R"(\b(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)\b)"}, log},
      {"uuid", {R"([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"}, log},
      {"timestamp", {R"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)"}, log},
      {"numbers", {R"(-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?)"}, log},
      {"identifiers", {R"([A-Za-z_]\w*)"}, headers},
      {"getters", {R"(\bget[A-Z]\w*\()"}, headers},
      {"strings", {R"("(?:[^"\\\n]|\\.)*")"}, iso_codes},
      {"comments", {R"(//[^\n]*|/\*(?s:.*?)\*/)"}, headers},
      {"keywords", {R"(\b(?:if|else|for|while|switch|case|return|break|continue|class|struct)\b)"}, headers},
      {"to-do", {R"(\b(?:todo|fixme|hack|xxx)\b)", "i"}, headers},
      {"short-words", {R"(\b(?:)" + short_words() + R"()\b)"}, fortunes},
      {"full-names", {R"([A-Z][a-z]+ (?:[A-Z]\. )?[A-Z][a-z]+)"}, fortunes},
      {"lines-with", {R"(.*ERROR.*)"}, log},
      {"long-lines", {R"(^.{78,}$)", "m"}, fortunes},
      {"trailing-blanks", {R"([ \t]+$)", "m"}, fortunes},
      {"includes", {R"(^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)[>"])", "m", groups}, headers},
      {"access-log",
       {R"re(^(\S+) - (\S+) \[([^\]]+)\] "([A-Z]+) (\S+) HTTP/[\d.]+" (\d{3}) (\d+) "([^"]*)"$)re", "m",
        groups},
       log},
      {"key-value", {R"re((\w+)=(?:"([^"]*)"|(\S+)))re", "", groups}, log},
      {"json-members", {R"re("(\w+)":\s*"([^"]*)")re", "", groups}, iso_codes},
      {"letter-names", {R"(LATIN (?:SMALL|CAPITAL) LETTER [A-Z] WITH [A-Z ]+;)", "b"}, characters},
      {"capitalised", {R"(\p{Lu}\p{Ll}+)"}, iso_codes},
      {"unicode-words", {R"(\b\w{6,}\b)", "u"}, names},
      {"emoji", {R"([\x{2600}-\x{27BF}\x{1F300}-\x{1FAFF}])"}, emoji},
  };
}

std::vector<Search> whole_matches() {
  std::vector<Search> searches;
  std::istringstream file(read_file(paths::short_strings));
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string keyword;
    std::string name;
    if (!(words >> keyword >> name) || keyword != "pattern") continue;
    const std::size_t open = line.find('/');
    const std::size_t close = line.rfind('/');
    searches.push_back(
        {name,
         {line.substr(open + 1, close - open - 1), line.substr(close + 1), Task::Whole, searches.size()},
         [name] {
           return generate_text(paths::phrases + std::string("/short_strings.phrases"), 400'000, name);
         }});
  }
  return searches;
}

}  // namespace nerode::bench
