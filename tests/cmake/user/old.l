%option noyywrap nounput noinput
%%
[A-Za-z_]+/"("  return 1;
[A-Za-z_]+      return 2;
[0-9]+          return 3;
.|\n            ;
%%
unsigned long sum_old_tokens(const char* text, int size) {
  unsigned long sum = 0;
  int kind;
  YY_BUFFER_STATE buffer = yy_scan_bytes(text, size);
  while ((kind = yylex()) != 0) sum = sum * 31 + kind * yyleng;
  yy_delete_buffer(buffer);
  return sum;
}
