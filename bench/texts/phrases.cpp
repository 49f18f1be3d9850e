// Reads a .phrases file and expands its phrases.
#include "bench/texts/phrases.hpp"

#include <fmt/format.h>

#include <map>
#include <sstream>
#include <stdexcept>
#include <vector>

#include "bench/texts/files.hpp"
#include "bench/texts/random.hpp"

namespace nerode::bench {
namespace {

// Each way to write a phrase is listed as often as its weight says.
using Phrases = std::map<std::string, std::vector<std::string>, std::less<>>;

Phrases read_phrases(const std::string& path) {
  Phrases phrases;
  std::istringstream file(read_file(path));
  std::string name;
  for (std::string line; std::getline(file, line);) {
    if (line.empty() || line.starts_with('#')) continue;
    if (!line.starts_with(' ')) {
      name = line;
      continue;
    }
    std::istringstream fields(line);
    std::size_t weight = 0;
    if (!(fields >> weight) || weight == 0) {
      throw std::runtime_error(fmt::format("{}: a line of {} has no weight", path, name));
    }
    std::string text;
    std::getline(fields.ignore(), text);
    phrases[name].insert(phrases[name].end(), weight, text);
  }
  return phrases;
}

class Writer {
 public:
  explicit Writer(Phrases phrases) : phrases_(std::move(phrases)) {
    // Letters are listed roughly as often as English uses them.
    constexpr std::string_view letters = "eeeeeetttttaaaaooooiiiinnnnssssrrrhhlldduccmmfpgwybvk";
    for (std::string& word : vocabulary_) {
      const std::size_t longest = random_.between(4, 12);
      word = random_.word(random_.between(2, longest), letters);
    }
  }

  std::string write(std::string_view phrase, std::size_t size) && {
    while (text_.size() < size) write_phrase(phrase);
    return std::move(text_);
  }

 private:
  static constexpr std::size_t vocabulary_bits = 13;

  void write_phrase(std::string_view name) {
    if (const auto found = phrases_.find(name); found != phrases_.end()) {
      expand(found->second[random_.below(found->second.size())]);
    } else if (name == "word" || name == "Word") {
      write_word(name == "Word");
    } else if (name == "hex") {
      text_ += random_.word(4, "0123456789abcdef");
    } else if (const std::size_t dash = name.find('-'); dash != std::string_view::npos) {
      const std::size_t first = std::stoul(std::string(name.substr(0, dash)));
      const std::size_t last = std::stoul(std::string(name.substr(dash + 1)));
      text_ += fmt::format("{:0{}}", random_.between(first, last), dash);
    } else {
      throw std::runtime_error(fmt::format("no phrase is named {}", name));
    }
  }

  // Each doubling of the rank is about as likely as the last, which comes close to Zipf's law.
  void write_word(bool capital) {
    const std::size_t start = text_.size();
    text_ += vocabulary_[random_.below(std::size_t{1} << random_.between(4, vocabulary_bits))];
    if (capital) text_[start] = static_cast<char>(text_[start] - 'a' + 'A');
  }

  void expand(std::string_view form) {
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (form[i] == '{') {
        const std::string_view name = form.substr(i + 1, form.find('}', i) - i - 1);
        write_phrase(name);
        i += name.size() + 1;
      } else if (form[i] == '\\') {
        const char letter = form.at(++i);
        text_ += letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 's' ? ' ' : letter;
      } else {
        text_ += form[i];
      }
    }
  }

  Phrases phrases_;
  Random random_;
  std::vector<std::string> vocabulary_{std::size_t{1} << vocabulary_bits};
  std::string text_;
};

}  // namespace

std::string generate_text(const std::string& phrases_path, std::size_t size, const std::string& phrase) {
  return Writer(read_phrases(phrases_path)).write(phrase, size);
}

}  // namespace nerode::bench
