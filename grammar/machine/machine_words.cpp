#include "grammar/machine/machine_words.hpp"

#include "grammar/source/ascii.hpp"
#include "grammar/source/cursor.hpp"

namespace nerode {
namespace {

using Kind = MachineWord::Kind;

bool is_separator(char c) {
  return c == ' ' || c == '\t' || c == '\r' || c == ',';
}

std::string read_escape(Cursor& cursor, Report& report) {
  const std::size_t begin = cursor.offset() - 1;
  if (cursor.take("x{")) {
    const std::string_view digits = cursor.take_while(is_hex_digit);
    const char32_t c = number_value(digits, 16);
    if (!digits.empty() && cursor.take("}") && c <= 0x10FFFF && c >> 11 != 0xD800 >> 11)
      return encode_utf8(c);
  } else if (const std::size_t index = std::string_view{"nrt\\\""}.find(cursor.peek());
             index != std::string_view::npos) {
    cursor.advance();
    return {"\n\r\t\\\""[index]};
  }
  report.error(cursor.span_from(begin), "this is no escape", R"(write \n, \r, \t, \\, \" or \x{HEX})");
  return "?";
}

std::string read_quoted(Cursor& cursor, Report& report) {
  const std::size_t begin = cursor.offset() - 1;
  std::string text;
  while (!cursor.take("\"")) {
    if (cursor.at_end()) {
      report.error(cursor.span_from(begin), "this quote is never closed", R"(for the character, write "\"")");
      break;
    }
    text += cursor.take("\\") ? read_escape(cursor, report) : encode_utf8(cursor.take_char());
  }
  return text;
}

// From after its `[`. A `]` does not end it if it comes first, is escaped, or closes a name like `[:alpha:]`.
void skip_class(Cursor& cursor) {
  cursor.take("^");
  cursor.take("]");
  while (!cursor.at_end() && !cursor.take("]")) {
    if (cursor.take("[:")) {
      cursor.take("^");
      cursor.take_while(is_name_part);
      cursor.take(":]");
    } else {
      cursor.advance(cursor.peek() == '\\' ? 2 : 1);
    }
  }
}

MachineWord read_word(Cursor& cursor, Report& report) {
  const std::size_t begin = cursor.offset();
  if (cursor.take("->") || cursor.take("→")) return {Kind::Arrow, "", cursor.span_from(begin)};
  if (cursor.take("/")) return {Kind::Slash, "", cursor.span_from(begin)};
  if (cursor.take("\"")) return {Kind::Quoted, read_quoted(cursor, report), cursor.span_from(begin)};
  if (cursor.take("[")) {
    skip_class(cursor);
    return {Kind::Class, std::string{cursor.text_from(begin)}, cursor.span_from(begin)};
  }
  while (!cursor.at_end() && !is_separator(cursor.peek()) && cursor.peek() != '/' && !cursor.looks_at("->") &&
         !cursor.looks_at("→"))
    cursor.advance();
  return {Kind::Bare, std::string{cursor.text_from(begin)}, cursor.span_from(begin)};
}

}  // namespace

std::vector<MachineWord> read_machine_line(std::string_view text, std::size_t& offset, Report& report) {
  const std::size_t end = std::min(text.find('\n', offset), text.size());
  Cursor cursor{text, {offset, end}};
  offset = end + 1;
  std::vector<MachineWord> words;
  for (cursor.take_while(is_separator); !cursor.at_end() && cursor.peek() != '#';
       cursor.take_while(is_separator))
    words.push_back(read_word(cursor, report));
  return words;
}

}  // namespace nerode
