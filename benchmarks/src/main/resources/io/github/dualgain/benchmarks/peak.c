/* Prints GFLOP/s on one core: the processor's peak, then for each size among the arguments
 * OpenBLAS's product, its Cholesky factorisation and its pair of triangular solves. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#if defined __AVX512F__
#define LANES 8
#elif defined __AVX__
#define LANES 4
#else
#define LANES 2
#endif
#define CHAINS 12
#define ROUNDS 2000000

typedef double vector __attribute__((vector_size(8 * LANES)));

void dgemm_(char *, char *, int *, int *, int *, double *, double *, int *, double *, int *,
            double *, double *, int *);
void dpotrf_(char *, int *, double *, int *, int *);
void dpotrs_(char *, int *, int *, double *, int *, double *, int *, int *);

static int n, info;
static double *a, *b, *factor;
static volatile double seed = 0.5;

/* Independent multiply-adds that never leave the registers. */
static void peak(void) {
  vector sums[CHAINS], weight = (vector){0} + seed;
  for (int k = 0; k < CHAINS; k++) sums[k] = weight * (double)k;
  for (int round = 0; round < ROUNDS; round++) {
#pragma GCC unroll 16
    for (int k = 0; k < CHAINS; k++) sums[k] = sums[k] * weight + weight;
  }
  for (int k = 0; k < CHAINS; k++)
    for (int lane = 0; lane < LANES; lane++) seed += 0 * sums[k][lane];
}

static void product(void) {
  double one = 1, zero = 0;
  dgemm_("N", "N", &n, &n, &n, &one, a, &n, a, &n, &zero, b, &n);
}

static void cholesky(void) {
  memcpy(factor, a, sizeof(double) * n * n);
  dpotrf_("L", &n, factor, &n, &info);
}

static void solve(void) {
  memcpy(b, a, sizeof(double) * n * n);
  dpotrs_("L", &n, &n, factor, &n, b, &n, &info);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static void report(void (*kernel)(void), double flops, double budget) {
  int repeats = 1 + 1e7 / flops;
  double best = 1e99;
  for (double end = now() + budget; now() < end;) {
    double start = now();
    for (int repeat = 0; repeat < repeats; repeat++) kernel();
    double seconds = now() - start;
    if (seconds < best) best = seconds;
  }
  printf("%f\n", flops * repeats / best / 1e9);
}

int main(int count, char **arguments) {
  report(peak, 2.0 * LANES * CHAINS * ROUNDS, 3);
  for (int k = 1; k < count; k++) {
    n = atoi(arguments[k]);
    a = malloc(3 * sizeof(double) * n * n);
    b = a + n * n;
    factor = b + n * n;
    for (int i = 0; i < n * n; i++) a[i] = i % (n + 1) == 0 ? n : 0.5;
    report(product, 2.0 * n * n * n, 0.5);
    report(cholesky, 1.0 / 3 * n * n * n, 0.5);
    report(solve, 2.0 * n * n * n, 0.5);
    free(a);
  }
}
