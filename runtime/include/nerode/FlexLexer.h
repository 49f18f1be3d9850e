// The classes of a scanner that nerode-lex generates with %option c++. Their members are those of flex 2.6's,
// in the same order, so that each file of a program may be compiled with either header.
//
// For several scanners in one program, include this once for each, with yyFlexLexer defined as
// PREFIXFlexLexer.
#ifndef __FLEX_LEXER_H
#define __FLEX_LEXER_H

#include <cstddef>
#include <iostream>

extern "C++" {

struct yy_buffer_state;
typedef int yy_state_type;

// What all scanners have in common.
class FlexLexer {
 public:
  virtual ~FlexLexer() {}

  virtual void yy_switch_to_buffer(yy_buffer_state*) = 0;
  virtual yy_buffer_state* yy_create_buffer(std::istream*, int) = 0;
  virtual yy_buffer_state* yy_create_buffer(std::istream&, int) = 0;
  virtual void yy_delete_buffer(yy_buffer_state*) = 0;
  virtual void yyrestart(std::istream*) = 0;
  virtual void yyrestart(std::istream&) = 0;
  virtual int yylex() = 0;
  // A null pointer keeps that stream as it is.
  virtual void switch_streams(std::istream*, std::ostream*) = 0;
  virtual void switch_streams(std::istream&, std::ostream&) = 0;

  int yylex(std::istream& yy_in, std::ostream& yy_out) { return switch_streams(yy_in, yy_out), yylex(); }
  int yylex(std::istream* yy_in, std::ostream* yy_out = 0) { return switch_streams(yy_in, yy_out), yylex(); }

  const char* YYText() const { return yytext; }
  int YYLeng() const { return yyleng; }
  int lineno() const { return yylineno; }
  int debug() const { return yy_flex_debug; }
  void set_debug(int yy_flag) { yy_flex_debug = yy_flag; }

 protected:
  char* yytext;
  int yyleng, yylineno, yy_flex_debug;
};
}

#endif

#if defined(yyFlexLexer) || !defined(yyFlexLexerOnce)
#define yyFlexLexerOnce

extern "C++" {

class yyFlexLexer : public FlexLexer {
 public:
  // Null pointers stand for std::cin and std::cout.
  yyFlexLexer(std::istream* = 0, std::ostream* = 0);
  yyFlexLexer(std::istream&, std::ostream&);
  virtual ~yyFlexLexer();

  virtual int yylex();
  virtual int yywrap();
  virtual void switch_streams(std::istream* = 0, std::ostream* = 0);
  virtual void switch_streams(std::istream&, std::ostream&);
  void yyrestart(std::istream*);
  void yyrestart(std::istream&);

  yy_buffer_state* yy_create_buffer(std::istream*, int);
  yy_buffer_state* yy_create_buffer(std::istream&, int);
  void yy_switch_to_buffer(yy_buffer_state*);
  void yy_delete_buffer(yy_buffer_state*);
  void yypush_buffer_state(yy_buffer_state*);
  void yypop_buffer_state();

 protected:
  // For a derived class to replace. LexerInput gives the number of bytes, 0 at the end, or -1.
  virtual int LexerInput(char*, int);
  virtual void LexerOutput(const char*, int);
  virtual void LexerError(const char*);

  // For actions.
  int yyinput();
  void yyunput(int, char*);
  void yy_flush_buffer(yy_buffer_state*);
  void yy_push_state(int);
  void yy_pop_state();
  int yy_top_state();

  // For the generated code. Some of the data only keeps the layout.
  void yy_init_buffer(yy_buffer_state*, std::istream&);
  void yy_load_buffer_state();
  void yyensure_buffer_stack();
  int yy_get_next_buffer();
  // Only a scanner from flex defines these two.
  yy_state_type yy_get_previous_state();
  yy_state_type yy_try_NUL_trans(yy_state_type);

  int yy_start_stack_ptr, yy_start_stack_depth;
  int* yy_start_stack;
  std::istream yyin;
  std::ostream yyout;
  char yy_hold_char;
  int yy_n_chars;
  char* yy_c_buf_p;
  int yy_init, yy_start, yy_did_buffer_switch_on_eof;
  std::size_t yy_buffer_stack_top, yy_buffer_stack_max;
  yy_buffer_state** yy_buffer_stack;
  yy_state_type yy_last_accepting_state;
  char* yy_last_accepting_cpos;
  yy_state_type *yy_state_buf, *yy_state_ptr;
  char* yy_full_match;
  int* yy_full_state;
  int yy_full_lp, yy_lp, yy_looking_for_trail_begin;
  int yy_more_flag, yy_more_len, yy_more_offset, yy_prev_more_offset;

 private:
  void ctor_common();
};
}

#endif
