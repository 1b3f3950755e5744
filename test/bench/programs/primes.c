// Counts primes by trial division, and coprime pairs by Euclid's algorithm.
#include <stdbool.h>
#include <stdio.h>

static bool isPrime(int n) {
  bool prime = n >= 2;
  for (int d = 2; prime && d * d <= n; d++)
    if (n % d == 0)
      prime = false;
  return prime;
}

static int gcd(int a, int b) {
  while (b != 0) {
    int rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

static int countPrimes(int limit) {
  int count = 0;
  for (int n = 0; n < limit; n++)
    if (isPrime(n))
      count++;
  return count;
}

static int countCoprimes(int limit) {
  int count = 0;
  for (int a = 1; a < limit; a++)
    for (int b = 1; b < a; b++)
      if (gcd(a, b) == 1)
        count++;
  return count;
}

int main(void) {
  printf("%d\n", countPrimes(800000));
  printf("%d\n", countCoprimes(2500));
}
