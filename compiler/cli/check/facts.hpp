// What `check` and `compare` have found, as a JSON object and as lines for people.
#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

namespace nerode::cli {

using Json = nlohmann::ordered_json;

class Facts {
 public:
  void set(const std::string& key, Json value) { json_[key] = std::move(value); }
  void say(const std::string& label, const std::string& text);
  // With the key for a label, and yes or no for a truth value.
  void add(const std::string& key, const Json& value);
  // A heading with the count, and the first few. Nothing for none.
  void list(const std::string& label, const std::vector<std::string>& items);
  // In JSON the part goes to the end of `array`, or else under `key` itself.
  void nest(const std::string& key, const std::string& heading, const Facts& part, bool in_array);

  // A word that is not UTF-8 also gets KEY_hex.
  static void set_word(Json& object, const std::string& key, const std::optional<std::string>& word);
  void set_word(const std::string& key, const std::optional<std::string>& word) {
    set_word(json_, key, word);
  }

  // Something that the author would want to mend.
  void note_fault() { has_faults_ = true; }
  bool has_faults() const { return has_faults_; }

  void print(bool as_json) const;

 private:
  Json json_ = Json::object();
  std::vector<std::string> lines_;
  bool has_faults_ = false;
};

}  // namespace nerode::cli
