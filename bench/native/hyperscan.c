// Finds keywords with Hyperscan's literal API in block mode, compiled for this processor. It keeps time by the rules of
// harness/timing.ts.
//
//   hyperscan search MODE PATTERNS HAYSTACK CLASSES [DATABASE]    with a saved database, no build is timed
//   hyperscan save MODE PATTERNS DATABASE
//
// drivers/native.ts explains MODE, and workloads/word-classes.ts the file CLASSES.

#include <hs.h>
#include <locale.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "driver.h"

typedef struct {
  bool spans, caseless, lowered, words;
} Mode;

typedef enum { OTHER, WORD, UNSPACED, MARK } WordClass;

typedef struct {
  unsigned start, end, id;
} Span;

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
  Span *spans;
  size_t count, capacity;
} Search;

// By code point, for the characters of one or two bytes in UTF-8.
enum { TABLE_SIZE = 0x800 };
static unsigned short lower_table[TABLE_SIZE];
// By code point.
static const char *word_classes;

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

static void fill_lower_table(void) {
  require(setlocale(LC_CTYPE, "C.UTF-8") != NULL, "the locale C.UTF-8 is missing");
  for (wint_t code = 0; code < TABLE_SIZE; code++) {
    wint_t lower = towlower(code);
    bool keeps_length = lower < TABLE_SIZE && (lower < 0x80) == (code < 0x80);
    lower_table[code] = keeps_length ? lower : code;
  }
}

// The class of the character that covers this byte. The text is valid UTF-8.
static WordClass class_at(const char *byte) {
  const unsigned char *at = (const unsigned char *)byte;
  if (*at < 0x80) return word_classes[*at];
  while ((*at & 0xc0) == 0x80) at--;
  int length = *at < 0xe0 ? 2 : *at < 0xf0 ? 3 : 4;
  unsigned code = *at & (0x7f >> length);
  for (int index = 1; index < length; index++) code = code << 6 | (at[index] & 0x3f);
  return word_classes[code];
}

// The class of the last character before `at` that is not a mark.
static WordClass class_before(const char *text, size_t at) {
  while (at > 0) {
    WordClass found = class_at(text + --at);
    if (found != MARK) return found;
  }
  return OTHER;
}

// The haystack is followed by a zero, so the byte at `end` can always be read.
static bool is_whole(const char *text, size_t start, size_t end) {
  WordClass next = class_at(text + end);
  if (next == WORD && class_before(text, end) != UNSPACED) return false;
  if (next == MARK && class_before(text, end) != OTHER) return false;
  return class_before(text, start) != WORD || class_at(text + start) == UNSPACED;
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

// The list of spans keeps its memory from one search to the next.
static int take_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *context) {
  Search *search = context;
  size_t start = to - search->patterns.lengths[id];
  if (search->mode.words && !is_whole(search->haystack.bytes, start, to)) return 0;
  if (search->mode.spans) {
    if (search->count == search->capacity) {
      search->capacity = 2 * search->capacity + 1024;
      search->spans = realloc(search->spans, search->capacity * sizeof(Span));
      require(search->spans != NULL, "out of memory");
    }
    search->spans[search->count] = (Span){start, to, id};
  }
  search->count++;
  return 0;
}

static double scan(Search *search) {
  search->count = 0;
  double start = now();
  const char *text = search->haystack.bytes;
  if (search->mode.lowered) {
    copy_in_lower_case(search->haystack, search->lowered);
    text = search->lowered;
  }
  hs_error_t status = hs_scan(search->database, text, search->haystack.length, 0, search->scratch,
                              search->mode.spans || search->mode.words ? take_match : count_match, search);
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
  return (Mode){strstr(name, "spans"), strstr(name, "caseless"), strstr(name, "lowered"), strstr(name, "words")};
}

int main(int argc, char **argv) {
  require(argc >= 5 && argc <= 7, "usage: hyperscan search|save MODE PATTERNS FILE...");
  setvbuf(stdout, NULL, _IOLBF, 0);
  Search search = {.mode = mode_named(argv[2])};
  Text list = read_file(argv[3]);
  if (search.mode.lowered) {
    fill_lower_table();
    copy_in_lower_case(list, list.bytes);
  }
  search.patterns = split_lines(list, search.mode.caseless ? HS_FLAG_CASELESS : 0);
  if (strcmp(argv[1], "save") == 0) {
    double seconds;
    save_database(build(search.patterns, &seconds), argv[4]);
    return 0;
  }

  require(argc >= 6, "a search needs the file of classes");
  word_classes = read_file(argv[5]).bytes;
  search.haystack = read_file(argv[4]);
  printf("{\"size\":%zu}\n", search.haystack.length);
  bool is_saved = argc == 7;
  double build_seconds = 0;
  search.database = is_saved ? load_database(argv[6]) : build(search.patterns, &build_seconds);
  time_search(&search);
  if (!is_saved) time_builds(search.patterns, build_seconds);
  return 0;
}
