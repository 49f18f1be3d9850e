/* Prints how many readings a sentence has, and the first few with their phrases in brackets. */
#include <stdio.h>
#include <string.h>

#include "english.h"

enum { MOST_READINGS = 5, LONGEST_SENTENCE = 1000 };

/* The sentence's length bounds the depth of this recursion. */
static void print(const nerode_parse* parse, const nerode_node* node, const char* text) {
  if (node->child_count < 2) {
    printf("%.*s", (int)(node->end - node->start), text + node->start);
    return;
  }
  printf("[%s", nerode_rule_name(english_parser(), node->symbol));
  for (size_t i = 0; i < node->child_count; ++i) {
    const nerode_node child = nerode_parse_child(parse, node, i);
    putchar(' ');
    print(parse, &child, text);
  }
  putchar(']');
}

int main(int argc, char** argv) {
  if (argc != 2 || strlen(argv[1]) > LONGEST_SENTENCE) {
    fputs("usage: english 'I saw the heron with a telescope'\n", stderr);
    return 2;
  }
  nerode_parse parse;
  const char* count = NULL;
  english_parse(&parse, argv[1], strlen(argv[1]));
  const nerode_verdict verdict = nerode_parse_count_trees(&parse, &count);
  if (verdict == NERODE_ACCEPTED) {
    int shown = 0;
    printf("readings: %s\n", count);
    do {
      const nerode_node root = nerode_parse_root(&parse);
      print(&parse, &root, argv[1]);
      putchar('\n');
    } while (++shown < MOST_READINGS && nerode_parse_next_tree(&parse) == NERODE_ACCEPTED);
  } else if (verdict == NERODE_REJECTED) {
    fprintf(stderr, "no sentence goes on at column %d\n", (int)parse.errors[0].position.column);
  } else {
    fprintf(stderr, "%s\n", nerode_verdict_message(verdict));
  }
  nerode_parse_destroy(&parse);
  return verdict == NERODE_ACCEPTED ? 0 : 1;
}
