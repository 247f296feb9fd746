// What Hyperscan's drivers share: files, saved databases, and the clock and rules of harness/timing.ts.

#pragma once

#include <hs.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define WARM_UP_SECONDS 0.1
#define TIMED_SECONDS 0.25
#define PATIENCE_SECONDS 1.5
enum { MIN_RUNS = 3, MAX_RUNS = 100000, MAX_BUILDS = 5, MAX_FIRST_PASSES = 5 };

typedef struct {
  char *bytes;
  size_t length;
} Text;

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

static void save_database(const hs_database_t *database, const char *path) {
  Text saved;
  require(hs_serialize_database(database, &saved.bytes, &saved.length) == HS_SUCCESS, "cannot save");
  FILE *file = fopen(path, "wb");
  require(file != NULL && fwrite(saved.bytes, 1, saved.length, file) == saved.length && fclose(file) == 0,
          "cannot write the database");
}

static hs_database_t *load_database(const char *path) {
  Text saved = read_file(path);
  hs_database_t *database;
  require(hs_deserialize_database(saved.bytes, saved.length, &database) == HS_SUCCESS,
          "the saved database does not load: delete bench/.cache/hyperscan");
  return database;
}
