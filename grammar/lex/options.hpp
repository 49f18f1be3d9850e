// What flex's %option lines and command-line flags decide.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>

namespace nerode {

struct LexOptions {
  // The interface.
  bool reentrant = false;
  bool cxx = false;  // the class yyFlexLexer
  bool bison_bridge = false;
  bool bison_locations = false;  // implies bison_bridge
  std::string prefix = "yy";
  std::string yyclass;
  std::string extra_type;
  bool array = false;  // yytext is an array
  bool stack = false;
  bool yylineno = false;
  bool yywrap = true;
  bool main = false;  // implies no yywrap
  bool debug = false;
  // Functions that are not to be defined, by their names with the prefix yy: "yyunput", "yyinput",
  // "yy_push_state", "yy_scan_string", "yyget_text", "yyalloc" and so on.
  std::set<std::string> omitted;

  // Reading.
  std::optional<bool> always_interactive;  // true or false in place of isatty
  bool use_read = false;                   // read(2) in place of stdio
  bool batch = false;                      // a C++ scanner reads by the block, not by the byte
  bool stdinit = false;
  bool unistd = true;

  // Matching.
  bool caseless = false;
  bool default_rule_echoes = true;  // otherwise it is a fatal error
  bool lex_compat = false;
  bool posix_compat = false;
  // Whether actions use them: found in the text, unless an option says otherwise.
  bool reject = false;
  bool yymore = false;
  // What such an option said. Reading a specification settles the two above from these.
  std::optional<bool> declared_reject;
  std::optional<bool> declared_yymore;

  // Output.
  std::string outfile;  // empty for the default
  std::string header_file;
  bool to_stdout = false;
  bool line_directives = true;
  bool warnings = true;
  bool verbose = false;
  bool backup_report = false;
  std::string backup_file = "lex.backup";
};

}  // namespace nerode
