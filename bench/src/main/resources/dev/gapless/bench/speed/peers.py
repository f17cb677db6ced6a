"""The Python peers. Each task prints its best time in seconds, without reading its input."""
import sys
import time
import warnings

import numpy as np

warnings.simplefilter("ignore")


def best(work, runs=5, budget=3.0):
    times = []
    while len(times) < runs and sum(times) < budget:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def load(path):
    return np.loadtxt(path, delimiter=",", skiprows=1)


def loosest(solve, gap):
    """The time at the loosest of the peer's own tolerances that closes the gap to 1e-6."""
    for tolerance in 10 ** -np.arange(2, 13, 0.5):
        if gap(solve(tolerance)) <= 1e-6:
            return best(lambda: solve(tolerance))
    return float("inf")


def lasso(path, *lambdas):
    from sklearn.linear_model import lasso_path

    table, lambdas = load(path), np.array(lambdas, float)
    x, y = np.asfortranarray(table[:, :-1]), table[:, -1].copy()

    def gap(w):
        r = y[:, None] - x @ w
        primal = (r**2).sum(0) / 2 + lambdas * abs(w).sum(0)
        r *= np.minimum(1, lambdas / abs(x.T @ r).max(0))
        return (1 - (y @ r - (r**2).sum(0) / 2) / primal).max()

    def solver(gram):
        return lambda tol: lasso_path(x, y, alphas=lambdas / len(y), tol=tol, max_iter=100_000, precompute=gram)[1]

    return min(loosest(solver(gram), gap) for gram in (False, True))


def logistic(path, *lambdas):
    from scipy.special import entr, expit
    from sklearn.linear_model import LogisticRegression

    table, lambdas = load(path), np.array(lambdas, float)
    x, y = table[:, :-1].copy(), table[:, -1].copy()

    def gap(w):
        margins = y[:, None] * (x @ w)
        primal = np.logaddexp(0, -margins).sum(0) + lambdas * abs(w).sum(0)
        p = expit(-margins)
        p *= np.minimum(1, lambdas / abs(x.T @ (y[:, None] * p)).max(0))
        return (1 - (entr(p) + entr(1 - p)).sum(0) / primal).max()

    def solve(tol):
        options = dict(penalty="l1", solver="liblinear", fit_intercept=False, tol=tol, max_iter=1000, random_state=0)
        return np.array([LogisticRegression(C=1 / value, **options).fit(x, y).coef_[0] for value in lambdas]).T

    return loosest(solve, gap)


def rof(path, optimum):
    """scikit-image gets the fewest steps, in twenties, that come within 1e-4 of the optimum."""
    from skimage.io import imread
    from skimage.restoration import denoise_tv_chambolle

    noisy = imread(path) / 255.0

    def solve(steps):
        return denoise_tv_chambolle(noisy, weight=1 / 16, eps=0, max_num_iter=20 * steps)

    def reaches(steps):
        u = solve(steps)
        tv = np.hypot(np.diff(u, axis=0, append=u[-1:]), np.diff(u, axis=1, append=u[:, -1:])).sum()
        return 8 * ((u - noisy) ** 2).sum() + tv <= float(optimum) * (1 + 1e-4)

    low, high = 0, 16
    while not reaches(high):
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if reaches(middle) else (middle, high)
    return best(lambda: solve(high))


def products(path):
    a = load(path)[:, :-1].copy()
    x, y = np.ones(a.shape[1]), np.ones(a.shape[0])
    return best(lambda: [(a @ x, y @ a) for _ in range(200)]) / 200


def read(path):
    return best(lambda: load(path))


if __name__ == "__main__":
    print(globals()[sys.argv[1]](*sys.argv[2:]))
