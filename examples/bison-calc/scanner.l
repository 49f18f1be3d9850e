/* The calculator's tokens, with the line and column of each. */
%option reentrant bison-bridge bison-locations
%option noyywrap nounput noinput nodefault

%{
#include <stdlib.h>

#include "parser.h"

/* A token starts where the one before has ended. */
#define YY_USER_ACTION                        \
  yylloc->first_line = yylloc->last_line;     \
  yylloc->first_column = yylloc->last_column; \
  yylloc->last_column += (int)yyleng;
%}

DIGITS [0-9]+

%%

{DIGITS}("."{DIGITS})?  { yylval->NUMBER = strtod(yytext, NULL); return NUMBER; }
[-+*/()]                return yytext[0];
\n                      { ++yylloc->last_line; yylloc->last_column = 1; return NEWLINE; }
[ \t\r]+|"#".*          ;
.                       return YYUNDEF;
