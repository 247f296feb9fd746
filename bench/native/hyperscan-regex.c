// Runs a set of regexes with Hyperscan in block mode, compiled for this processor. It takes no flags, which is fastest:
// it reads bytes, and reports only where matches end. In the file REGEXES, each regex ends with a zero byte.
//
//   hyperscan-regex refused REGEXES                  prints the index of each regex that does not compile
//   hyperscan-regex build REGEXES [DATABASE]         times a build, and saves it
//   hyperscan-regex ends DATABASE TEXT               prints each match: its regex's index, and its end
//   hyperscan-regex search DATABASE WARM_UP UNSEEN   times first passes, as harness/timing.ts does

#include <hs.h>
#include <stdio.h>
#include <string.h>

#include "driver.h"

typedef struct {
  const char **sources;
  unsigned *ids;
  unsigned count;
} Regexes;

typedef struct {
  hs_database_t *database;
  hs_scratch_t *scratch;
} Matcher;

static Regexes read_regexes(const char *path) {
  Text list = read_file(path);
  Regexes regexes = {allocate(list.length, sizeof(char *)), allocate(list.length, sizeof(unsigned)), 0};
  for (char *source = list.bytes; source < list.bytes + list.length; source += strlen(source) + 1) {
    unsigned id = regexes.count++;
    regexes.sources[id] = source;
    regexes.ids[id] = id;
  }
  return regexes;
}

static void print_refused(Regexes regexes) {
  for (unsigned id = 0; id < regexes.count; id++) {
    hs_database_t *database;
    hs_compile_error_t *error;
    if (hs_compile(regexes.sources[id], 0, HS_MODE_BLOCK, NULL, &database, &error) == HS_SUCCESS) {
      hs_free_database(database);
    } else {
      printf("%u\n", id);
      hs_free_compile_error(error);
    }
  }
}

static void time_build(Regexes regexes, const char *path) {
  hs_database_t *database;
  hs_compile_error_t *error;
  double start = now();
  hs_error_t status =
      hs_compile_multi(regexes.sources, NULL, regexes.ids, regexes.count, HS_MODE_BLOCK, NULL, &database, &error);
  if (status != HS_SUCCESS) require(0, error->message);
  printf("{\"buildSeconds\":%g}\n", now() - start);
  if (path) save_database(database, path);
}

static Matcher load_matcher(const char *path) {
  Matcher matcher = {load_database(path), NULL};
  require(hs_alloc_scratch(matcher.database, &matcher.scratch) == HS_SUCCESS, "no scratch space");
  return matcher;
}

static int count_end(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
  ++*(size_t *)count;
  return 0;
}

static int print_end(unsigned id, unsigned long long from, unsigned long long to, unsigned flags, void *count) {
  printf("%u %llu\n", id, to);
  return 0;
}

static size_t scan(Matcher matcher, Text text, match_event_handler on_end) {
  size_t count = 0;
  hs_error_t status = hs_scan(matcher.database, text.bytes, text.length, 0, matcher.scratch, on_end, &count);
  require(status == HS_SUCCESS, "the scan failed");
  return count;
}

// Hyperscan remembers nothing of a text, so one matcher serves for every pass.
static void time_first_passes(Matcher matcher, Text warm_up, Text unseen) {
  double start = now();
  size_t count = scan(matcher, unseen, count_end);
  double first = now() - start;
  while (now() - start < WARM_UP_SECONDS) scan(matcher, warm_up, count_end);

  double samples[MAX_FIRST_PASSES];
  int runs = 0;
  for (double until = now() + PATIENCE_SECONDS; runs < MAX_FIRST_PASSES && now() < until; runs++) {
    scan(matcher, warm_up, count_end);
    start = now();
    require(scan(matcher, unseen, count_end) == count, "the count changed");
    samples[runs] = now() - start;
  }
  size_t database_size, scratch_size;
  hs_database_size(matcher.database, &database_size);
  hs_scratch_size(matcher.scratch, &scratch_size);
  printf("{\"size\":%zu,\"count\":%zu,\"seconds\":%g,\"firstSeconds\":%g,\"runs\":%d,\"memoryBytes\":%zu}\n",
         unseen.length, count, median(samples, runs), first, runs, database_size + scratch_size);
}

int main(int argc, char **argv) {
  const char *command = argc >= 3 ? argv[1] : "";
  if (strcmp(command, "refused") == 0) {
    print_refused(read_regexes(argv[2]));
  } else if (strcmp(command, "build") == 0) {
    time_build(read_regexes(argv[2]), argv[3]);
  } else if (strcmp(command, "ends") == 0 && argc == 4) {
    scan(load_matcher(argv[2]), read_file(argv[3]), print_end);
  } else {
    require(strcmp(command, "search") == 0 && argc == 5, "usage: hyperscan-regex refused|build|ends|search FILE...");
    time_first_passes(load_matcher(argv[2]), read_file(argv[3]), read_file(argv[4]));
  }
  return 0;
}
