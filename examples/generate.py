"""Writes the examples' data, and their optima as Clarabel or SCS finds them. Needs numpy and cvxpy."""

from pathlib import Path

import cvxpy as cp
import numpy as np

DATA = Path(__file__).parent / "data"
random = np.random.default_rng(1)
optima = {}


def save(name, table, header=None):
    """Writes a table, and returns it as it will be read."""
    table = np.round(table, 4)
    header = header or [f"c{j + 1}" for j in range(table.shape[1])]
    np.savetxt(DATA / f"{name}.csv", table, "%.10g", ",", header=",".join(header), comments="")
    return table


def solve(name, objective, *constraints, solver=cp.CLARABEL):
    problem = cp.Problem(objective, list(constraints))
    problem.solve(solver, **({"eps": 1e-10} if solver == cp.SCS else {}))
    assert problem.status == cp.OPTIMAL, name
    optima[name] = problem.value


t = np.arange(200)
clean = [np.interp(t, [0, 50, 120, 199], [0, 5, 1, 4]), np.log1p(t / 10)]
trend, rising = save("series", np.transpose(clean) + random.normal(0, 0.4, (200, 2)), ["trend", "rising"]).T
x = cp.Variable(200)
solve("trend-filtering", cp.Minimize(cp.sum_squares(x - trend) / 2 + 20 * cp.norm1(cp.diff(x, 2))))
solve("isotonic-regression", cp.Minimize(cp.sum_squares(x - rising)), cp.diff(x) >= 0)

A = random.normal(size=(60, 24))
y = A @ np.repeat([0, 2, 0, 0, -1, 0], 4) + random.normal(0, 0.5, 60)
table = save("regression", np.c_[A, y], [f"x{j + 1}" for j in range(24)] + ["y"])
A, y, w, c = table[:, :-1], table[:, -1], cp.Variable(24), cp.Variable()
solve("fused-lasso", cp.Minimize(cp.sum_squares(A @ w - y) / 2 + 4 * cp.norm1(w) + 8 * cp.tv(w)))
groups = sum(cp.norm2(w[g : g + 4]) for g in range(0, 24, 4))
solve("group-lasso", cp.Minimize(cp.sum_squares(A @ w + c - y) / 2 + 30 * groups))

noise = random.standard_t(4, (250, 8)) * np.linspace(0.3, 1.2, 8) + random.normal(0, 0.4, (250, 1))
R, w = save("returns", noise - noise.mean(0) + np.linspace(0.02, 0.14, 8)), cp.Variable(8)
risk = c + cp.mean(cp.pos(-R @ w - c)) / 0.05
solve("cvar-portfolio", cp.Minimize(risk), cp.sum(w) == 1, cp.mean(R @ w) >= 0.08, w >= 0, w <= 0.35)

low_rank = random.integers(-3, 4, (20, 2)) @ random.integers(-3, 4, (2, 16))
i, j = np.nonzero(random.random((20, 16)) < 0.6)
save("entries", np.c_[i, j, low_rank[i, j]], ["row", "column", "value"])
X = cp.Variable((20, 16))
solve("matrix-completion", cp.Minimize(cp.normNuc(X)), X[i, j] == low_rank[i, j], solver=cp.SCS)
M = save("corrupted", low_rank + (random.random((20, 16)) < 0.05) * random.normal(0, 20, (20, 16)))
solve("robust-pca", cp.Minimize(cp.normNuc(X) + cp.sum(cp.abs(M - X)) / np.sqrt(20)), solver=cp.SCS)

chain = np.eye(8) + 0.4 * (np.eye(8, k=1) + np.eye(8, k=-1))
S = save("covariance", np.cov(random.multivariate_normal(np.zeros(8), np.linalg.inv(chain), 400).T))
P = cp.Variable((8, 8), symmetric=True)
penalty = cp.sum(cp.abs(cp.multiply(1 - np.eye(8), P)))
solve("sparse-inverse-covariance", cp.Maximize(cp.log_det(P) - cp.trace(S @ P) - 0.1 * penalty))

C = np.array([[1, 0.9, 0.7, -0.4], [0.9, 1, -0.3, 0.5], [0.7, -0.3, 1, 0.8], [-0.4, 0.5, 0.8, 1]])
X = cp.Variable((4, 4), PSD=True)
solve("nearest-correlation", cp.Minimize(cp.sum_squares(X - C)), cp.diag(X) == 1)

cost, P = np.subtract.outer(np.arange(6), [0.5, 2, 3.5, 6]) ** 2, cp.Variable((6, 4), nonneg=True)
margins = cp.sum(P, 1) == [0.1, 0.3, 0.2, 0.1, 0.2, 0.1], cp.sum(P, 0) == [0.25, 0.25, 0.4, 0.1]
solve("optimal-transport", cp.Minimize(cp.sum(cp.multiply(cost, P))), *margins)

X, U = cp.Variable((2, 51)), cp.Variable((1, 50))
motion = X[:, 1:] == np.array([[1, 0.1], [0, 1]]) @ X[:, :-1] + np.array([[0.005], [0.1]]) @ U
limits = X[:, 0] == [3, 0], X[:, 50] == 0, cp.abs(U) <= 1, X[1] >= -0.9
solve("control", cp.Minimize(cp.sum(cp.abs(U)) + 0.1 * cp.sum_squares(X)), motion, *limits)

lines = [f"{name},{value:.9g}\n" for name, value in sorted(optima.items())]
(DATA / "optima.csv").write_text("example,optimum\n" + "".join(lines))
