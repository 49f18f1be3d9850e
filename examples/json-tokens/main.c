/* Counts the JSON tokens on standard input, which may have any length, and says where there are errors. */
#include <inttypes.h>
#include <stdio.h>

#include "json_tokens.h"

static ptrdiff_t read_file(void* file, char* buffer, size_t capacity) {
  const size_t size = fread(buffer, 1, capacity, file);
  return ferror(file) ? -1 : (ptrdiff_t)size;
}

/* An error token is one character, or one byte that is not UTF-8. */
static void report_error(nerode_scanner* scanner, nerode_token token) {
  const nerode_position at = nerode_scanner_position(scanner, token.offset);
  const unsigned char first = (unsigned char)token.text[0];
  fprintf(stderr, "%" PRIu64 ":%" PRIu64 ": unexpected ", at.line, at.column);
  if (token.length > 1 || (first >= ' ' && first <= '~')) {
    fprintf(stderr, "'%.*s'\n", (int)token.length, token.text);
  } else {
    fprintf(stderr, "byte %02X\n", first);
  }
}

int main(void) {
  uint64_t totals[json_tokens_kind_count] = {0};
  nerode_scanner scanner;
  json_tokens_scanner_init_stream(&scanner, read_file, stdin);
  for (;;) {
    const nerode_token token = nerode_scanner_next(&scanner);
    if (token.kind == json_tokens_Kind_End) break;
    if (token.kind == json_tokens_Kind_Error) report_error(&scanner, token);
    ++totals[token.kind];
  }
  const nerode_status status = nerode_scanner_status(&scanner);
  nerode_scanner_destroy(&scanner);
  if (status != NERODE_OK) {
    fprintf(stderr, "json_tokens: %s\n", nerode_status_message(status));
    return 2;
  }

  for (uint32_t kind = 0; kind < json_tokens_kind_count; ++kind) {
    if (totals[kind] != 0) printf("%s %" PRIu64 "\n", json_tokens_kind_name(kind), totals[kind]);
  }
  return totals[json_tokens_Kind_Error] == 0 ? 0 : 1;
}
