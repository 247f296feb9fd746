// Counts every match with Hyperscan's literal API in block mode, compiled for this processor.
// Usage: hyperscan PATTERNS HAYSTACK. It keeps time by the rules of harness/timing.ts.

#include <hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define WARM_UP_SECONDS 0.1
#define TIMED_SECONDS 0.25
#define PATIENCE_SECONDS 1.5
enum { MIN_RUNS = 3, MAX_RUNS = 100000, MAX_BUILDS = 5 };

typedef struct {
  char *bytes;
  size_t length;
} Text;

typedef struct {
  const char **starts;
  size_t *lengths;
  unsigned *ids;
  unsigned *flags;
  unsigned count;
} Patterns;

static void require(int condition, const char *problem) {
  if (condition) return;
  fprintf(stderr, "error: %s\n", problem);
  exit(1);
}

static void *allocate(size_t count, size_t size) {
  void *memory = calloc(count, size);
  require(memory != NULL, "out of memory");
  return memory;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static int compare(const void *left, const void *right) {
  double a = *(const double *)left, b = *(const double *)right;
  return (a > b) - (a < b);
}

static double median(double *samples, int count) {
  qsort(samples, count, sizeof *samples, compare);
  return samples[(count - 1) / 2];
}

static Text read_file(const char *path) {
  FILE *file = fopen(path, "rb");
  require(file != NULL, "cannot open an input file");
  fseek(file, 0, SEEK_END);
  size_t length = ftell(file);
  rewind(file);
  Text text = {allocate(length + 1, 1), length};
  require(fread(text.bytes, 1, length, file) == length, "cannot read an input file");
  fclose(file);
  return text;
}

static Patterns split_lines(Text list) {
  size_t lines = 1;
  for (size_t at = 0; at < list.length; at++) lines += list.bytes[at] == '\n';
  Patterns patterns = {allocate(lines, sizeof(char *)), allocate(lines, sizeof(size_t)),
                       allocate(lines, sizeof(unsigned)), allocate(lines, sizeof(unsigned)), 0};
  for (char *line = strtok(list.bytes, "\n"); line; line = strtok(NULL, "\n")) {
    unsigned id = patterns.count++;
    patterns.starts[id] = line;
    patterns.lengths[id] = strlen(line);
    patterns.ids[id] = id;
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

static int on_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
  ++*(size_t *)count;
  return 0;
}

static double scan(hs_database_t *database, hs_scratch_t *scratch, Text haystack, size_t *count) {
  *count = 0;
  double start = now();
  require(hs_scan(database, haystack.bytes, haystack.length, 0, scratch, on_match, count) == HS_SUCCESS,
          "the scan failed");
  return now() - start;
}

static void time_search(hs_database_t *database, Text haystack) {
  hs_scratch_t *scratch = NULL;
  require(hs_alloc_scratch(database, &scratch) == HS_SUCCESS, "no scratch space");

  size_t count;
  double first = scan(database, scratch, haystack, &count);
  double spent = first;
  while (spent < WARM_UP_SECONDS) spent += scan(database, scratch, haystack, &count);

  static double samples[MAX_RUNS];
  int runs = 0;
  double until = spent + TIMED_SECONDS;
  while (runs < MAX_RUNS && spent < PATIENCE_SECONDS && (spent < until || runs < MIN_RUNS)) {
    spent += samples[runs++] = scan(database, scratch, haystack, &count);
  }
  if (runs == 0) samples[runs++] = first;
  printf("{\"count\":%zu,\"seconds\":%g,\"firstSeconds\":%g,\"runs\":%d}\n", count, median(samples, runs), first, runs);
}

int main(int argc, char **argv) {
  require(argc == 3, "usage: hyperscan PATTERNS HAYSTACK");
  setvbuf(stdout, NULL, _IOLBF, 0);
  Patterns patterns = split_lines(read_file(argv[1]));
  Text haystack = read_file(argv[2]);
  printf("{\"size\":%zu}\n", haystack.length);

  double build_samples[MAX_BUILDS];
  hs_database_t *database = build(patterns, &build_samples[0]);
  size_t memory;
  hs_database_size(database, &memory);
  printf("{\"buildSeconds\":%g,\"memoryBytes\":%zu}\n", build_samples[0], memory);

  time_search(database, haystack);

  int builds = 1;
  for (double spent = build_samples[0]; spent < TIMED_SECONDS && builds < MAX_BUILDS; builds++) {
    hs_free_database(build(patterns, &build_samples[builds]));
    spent += build_samples[builds];
  }
  printf("{\"buildSeconds\":%g}\n", median(build_samples, builds));
  return 0;
}
