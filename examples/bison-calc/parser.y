/* A calculator: prints the value of each line of its input, and goes on after a line with an error. */
%define api.pure full
%define api.value.type union
%define parse.error detailed
%locations
%param {void *scanner}
%parse-param {int *errors}

%code {
#include <stdio.h>

#include "scanner.h"

static void yyerror(const YYLTYPE *place, void *scanner, int *errors, const char *message) {
  (void)scanner;
  ++*errors;
  fprintf(stderr, "%d:%d: %s\n", place->first_line, place->first_column, message);
}
}

%token <double> NUMBER "number"
%token NEWLINE "end of line"
%type <double> value

%left '+' '-'
%left '*' '/'
%precedence NEGATION

%%

lines
  : %empty
  | lines NEWLINE
  | lines value NEWLINE       { printf("%g\n", $2); }
  | lines error NEWLINE       { yyerrok; }
  ;

value
  : NUMBER
  | value '+' value           { $$ = $1 + $3; }
  | value '-' value           { $$ = $1 - $3; }
  | value '*' value           { $$ = $1 * $3; }
  | value '/' value           { $$ = $1 / $3; }
  | '-' value %prec NEGATION  { $$ = -$2; }
  | '(' value ')'             { $$ = $2; }
  ;

%%

int main(void) {
  yyscan_t scanner;
  int errors = 0;
  if (yylex_init(&scanner) != 0) return 2;
  yyparse(scanner, &errors);
  yylex_destroy(scanner);
  return errors != 0;
}
