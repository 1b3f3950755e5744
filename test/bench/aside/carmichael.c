// Counts primes by trial division, and finds the composites that pass Fermat's test.
#include <stdio.h>
static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static long gcd(long a, long b) {
  return b == 0 ? a : gcd(b, a % b);
}

static long power(long base, long e, long m) {
  long r = 1;
  while (e > 0) {
    if (e % 2 == 1)
      r = r * base % m;
    base = base * base % m;
    e /= 2;
  }
  return r;
}

static long isPrime(long n) {
  long prime = 1;
  for (long d = 3; prime && d * d <= n; d += 2)
    if (n % d == 0)
      prime = 0;
  return prime;
}

static long passes(long n) {
  long ok = 1;
  for (long a = 2; ok && a < 50; a++)
    if (gcd(n, a) == 1)
      ok = power(a, n - 1, n) == 1;
  return ok;
}

int main(void) {
  long limit = get(), primes = 1, liars = 0, sum = 0;
  for (long n = 3; n <= limit; n += 2)
    if (isPrime(n))
      primes++;
    else if (passes(n)) {
      liars++;
      sum += n;
    }
  printf("%ld\n%ld\n%ld\n", primes, liars, sum);
}
