#include <stdio.h>

static long get(void) {
  long n;
  return scanf("%ld", &n) == 1 ? n : 0;
}

static void line(long n) {
  printf("%ld\n", n);
}

static long power(long base, long exponent, long modulus) {
  long result = 1;
  for (base %= modulus; exponent > 0; exponent /= 2) {
    if (exponent % 2 == 1)
      result = result * base % modulus;
    base = base * base % modulus;
  }
  return result;
}

static long gcd(long a, long b) {
  return b == 0 ? a : gcd(b, a % b);
}

int main(void) {
  long modulus = get(), n = get(), sum = 0, coprime = 0;
  for (long i = 1; i <= n; i++) {
    long inverse = power(i, modulus - 2, modulus);
    sum = (sum + inverse) % modulus;
    if (gcd(inverse, i) == 1)
      coprime++;
  }
  line(sum);
  line(coprime);
}
