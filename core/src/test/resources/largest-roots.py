"""Writes largest-roots.csv: Chiani's Pfaffians of incomplete gamma and beta functions, in mpmath."""
from mpmath import mp, mpf, gammainc, betainc, inf, matrix, det, sqrt, exp, log, findroot, nstr

mp.dps = 150


def pfaffian(r, p, nu, value):
    powers = [mpf(p - r + 1) / 2 + i for i in range(r)]
    if nu is None:
        single = lambda a: gammainc(a, 0, value / 2)
        double = lambda a: gammainc(a, 0, value) / 2**a
        divisor = lambda a: 1
    else:
        q, x = mpf(nu - r + 1) / 2, 1 if value == inf else value / (nu + value)
        single = lambda a: betainc(a, q, 0, x)
        double = lambda a: betainc(a, 2 * q, 0, x)
        divisor = lambda a: a + q
    singles = [single(a) for a in powers]
    doubles = [double(2 * powers[0] + k) for k in range(2 * r - 2)]
    skew = matrix(r + r % 2)
    for i in range(r):
        nested = singles[i] ** 2 / 2
        for j in range(i + 1, r):
            nested = (powers[j - 1] * nested - doubles[i + j - 1]) / divisor(powers[j - 1])
            skew[i, j] = singles[i] * singles[j] - 2 * nested
        if r % 2:
            skew[i, r] = singles[i]
    return sqrt(det(skew - skew.T))


def quantile(r, p, nu, delta):
    whole = pfaffian(r, p, nu, inf)
    miss = lambda s: log((1 - pfaffian(r, p, nu, exp(s)) / whole) / delta)
    high = log(r + p)
    while miss(high) > 0:
        high += 0.5
    return exp(findroot(miss, (high - 0.5, high), solver="anderson", tol=1e-28))


print("# Written by largest-roots.py. Columns: r, p, residual degrees (empty: noise given), delta, quantile")
for case in [
    (2, 3, None, 0.9), (3, 5, None, 1e-9), (4, 5, None, 1e-30), (7, 30, None, 0.05),
    (20, 26, None, 1e-9), (31, 40, None, 0.01), (2, 4, 2, 0.05), (3, 5, 3, 1e-9), (2, 4, 61, 0.05),
    (2, 8, 56, 0.05), (5, 40, 9, 0.001), (3, 5, 10**7, 1e-12), (20, 26, 25, 0.05), (20, 26, 3000, 1e-6),
]:
    print(*("" if x is None else x for x in case), nstr(quantile(*case), 13), sep=",", flush=True)
