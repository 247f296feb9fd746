// Counts matches with Hyperscan's literal API in block mode, compiled for this processor. It keeps time by the rules of
// harness/timing.ts.
//
//   hyperscan search MODE PATTERNS HAYSTACK [DATABASE]    with a saved database, no build is timed
//   hyperscan save MODE PATTERNS DATABASE
//
// MODE is one of:
//
//   exact           every occurrence
//   words           whole words in any case: the patterns are caseless, and the callback tests the edges
//   lowered-words   the same, for lower-case patterns beyond ASCII. Caseless literals fold only ASCII, so each search first
//                   makes a lower-case copy of the text

#include <hs.h>
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "driver.h"

typedef enum { EXACT, WORDS, LOWERED_WORDS } Mode;

typedef struct {
  const char **starts;
  size_t *lengths;
  unsigned *ids;
  unsigned *flags;
  unsigned count;
} Patterns;

typedef struct {
  Mode mode;
  Patterns patterns;
  Text haystack;
  hs_database_t *database;
  hs_scratch_t *scratch;
  char *lowered;
  size_t count;
} Search;

// By code point, for the characters of one or two bytes in UTF-8.
enum { TABLE_SIZE = 0x800 };
static bool word_table[TABLE_SIZE];
static unsigned short lower_table[TABLE_SIZE];

static Patterns split_lines(Text list, unsigned flags) {
  size_t lines = 1;
  for (size_t at = 0; at < list.length; at++) lines += list.bytes[at] == '\n';
  Patterns patterns = {allocate(lines, sizeof(char *)), allocate(lines, sizeof(size_t)),
                       allocate(lines, sizeof(unsigned)), allocate(lines, sizeof(unsigned)), 0};
  for (char *line = strtok(list.bytes, "\n"); line; line = strtok(NULL, "\n")) {
    unsigned id = patterns.count++;
    patterns.starts[id] = line;
    patterns.lengths[id] = strlen(line);
    patterns.ids[id] = id;
    patterns.flags[id] = flags;
  }
  return patterns;
}

static hs_database_t *build(Patterns patterns, double *seconds) {
  hs_database_t *database;
  hs_compile_error_t *error;
  double start = now();
  hs_error_t status = hs_compile_lit_multi(patterns.starts, patterns.flags, patterns.ids, patterns.lengths,
                                           patterns.count, HS_MODE_BLOCK, NULL, &database, &error);
  *seconds = now() - start;
  if (status != HS_SUCCESS) require(0, error->message);
  return database;
}

static void fill_tables(void) {
  require(setlocale(LC_CTYPE, "C.UTF-8") != NULL, "the locale C.UTF-8 is missing");
  for (wint_t code = 0; code < TABLE_SIZE; code++) {
    word_table[code] = iswalnum(code) || code == '_';
    wint_t lower = towlower(code);
    bool keeps_length = lower < TABLE_SIZE && (lower < 0x80) == (code < 0x80);
    lower_table[code] = keeps_length ? lower : code;
  }
}

// Whether the character that covers this byte belongs to a word. The text is valid UTF-8.
static bool is_word_at(const char *byte) {
  const unsigned char *at = (const unsigned char *)byte;
  if (*at < 0x80) return word_table[*at];
  while ((*at & 0xc0) == 0x80) at--;
  int length = *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : 4;
  wint_t code = *at & (0x7f >> length);
  for (int index = 1; index < length; index++) code = code << 6 | (at[index] & 0x3f);
  return code < TABLE_SIZE ? word_table[code] : iswalnum(code) != 0;
}

static void copy_in_lower_case(Text text, char *copy) {
  const unsigned char *bytes = (const unsigned char *)text.bytes;
  for (size_t at = 0; at < text.length; at++) {
    if ((bytes[at] & 0xe0) == 0xc0) {
      unsigned lower = lower_table[(bytes[at] & 0x1f) << 6 | (bytes[at + 1] & 0x3f)];
      copy[at++] = 0xc0 | lower >> 6;
      copy[at] = 0x80 | (lower & 0x3f);
    } else {
      copy[at] = bytes[at] < 0x80 ? lower_table[bytes[at]] : bytes[at];
    }
  }
}

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
  ((Search *)context)->count++;
  return 0;
}

// The haystack is followed by a zero, so the byte at `to` can always be read.
static int count_word(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
  Search *search = context;
  const char *text = search->haystack.bytes;
  if (is_word_at(text + to)) return 0;
  size_t start = to - search->patterns.lengths[id];
  search->count += start == 0 || !is_word_at(text + start - 1);
  return 0;
}

static double scan(Search *search) {
  search->count = 0;
  double start = now();
  const char *text = search->haystack.bytes;
  if (search->mode == LOWERED_WORDS) {
    copy_in_lower_case(search->haystack, search->lowered);
    text = search->lowered;
  }
  hs_error_t status = hs_scan(search->database, text, search->haystack.length, 0, search->scratch,
                              search->mode == EXACT ? count_match : count_word, search);
  require(status == HS_SUCCESS, "the scan failed");
  return now() - start;
}

static void time_search(Search *search) {
  require(hs_alloc_scratch(search->database, &search->scratch) == HS_SUCCESS, "no scratch space");
  search->lowered = allocate(search->haystack.length + 1, 1);

  double first = scan(search);
  double spent = first;
  while (spent < WARM_UP_SECONDS) spent += scan(search);

  static double samples[MAX_RUNS];
  int runs = 0;
  double until = spent + TIMED_SECONDS;
  while (runs < MAX_RUNS && spent < PATIENCE_SECONDS && (spent < until || runs < MIN_RUNS)) {
    spent += samples[runs++] = scan(search);
  }
  if (runs == 0) samples[runs++] = first;
  size_t memory;
  hs_database_size(search->database, &memory);
  printf("{\"count\":%zu,\"seconds\":%g,\"firstSeconds\":%g,\"runs\":%d,\"memoryBytes\":%zu}\n", search->count,
         median(samples, runs), first, runs, memory);
}

static void time_builds(Patterns patterns, double first) {
  double samples[MAX_BUILDS] = {first};
  int builds = 1;
  for (double spent = first; spent < TIMED_SECONDS && builds < MAX_BUILDS; builds++) {
    hs_free_database(build(patterns, &samples[builds]));
    spent += samples[builds];
  }
  printf("{\"buildSeconds\":%g}\n", median(samples, builds));
}

static Mode mode_named(const char *name) {
  if (strcmp(name, "exact") == 0) return EXACT;
  if (strcmp(name, "words") == 0) return WORDS;
  require(strcmp(name, "lowered-words") == 0, "the mode is exact, words or lowered-words");
  return LOWERED_WORDS;
}

int main(int argc, char **argv) {
  require(argc == 5 || argc == 6, "usage: hyperscan search|save MODE PATTERNS FILE...");
  setvbuf(stdout, NULL, _IOLBF, 0);
  Search search = {.mode = mode_named(argv[2])};
  search.patterns = split_lines(read_file(argv[3]), search.mode == WORDS ? HS_FLAG_CASELESS : 0);
  if (strcmp(argv[1], "save") == 0) {
    double seconds;
    save_database(build(search.patterns, &seconds), argv[4]);
    return 0;
  }

  if (search.mode != EXACT) fill_tables();
  search.haystack = read_file(argv[4]);
  printf("{\"size\":%zu}\n", search.haystack.length);
  bool is_saved = argc == 6;
  double build_seconds = 0;
  search.database = is_saved ? load_database(argv[5]) : build(search.patterns, &build_seconds);
  time_search(&search);
  if (!is_saved) time_builds(search.patterns, build_seconds);
  return 0;
}
