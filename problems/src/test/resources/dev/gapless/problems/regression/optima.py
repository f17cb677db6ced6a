"""Writes sample.csv and optima.csv with CVXPY and Clarabel. Usage: optima.py FOLDER_OF_PUBLIC_TABLES"""
import csv
import pathlib
import sys

import cvxpy as cp
import numpy as np

HERE = pathlib.Path(__file__).parent
PUBLIC = pathlib.Path(sys.argv[1])
NUMBERS = ["lad-lasso", "sqrt-lasso", "lasso", "quantile", "huber"]
CLASSES = ["logistic", "svm"]
OWN = {"quantile": {"quantile": 0.8}, "huber": {"delta": 0.7}, "basis-pursuit": {"noise": 19}}


def write_sample():
    random = np.random.default_rng(0)
    x = random.normal(size=(80, 5)) * [1, 20, 0.1, 1, 3] + [0, 100, 0, 2, 0]
    level = random.integers(3, size=80)
    t = (x - [0, 100, 0, 2, 0]) @ [1, -0.04, 5, 0, 0.2] + level
    columns = dict(zip("abcde", x.T.round(3)))
    columns["site"] = np.array(["east", "north", "west"])[level]
    columns["weight"] = random.integers(4, size=80) / 2
    columns["y"] = (t + random.standard_t(3, size=80)).round(3)
    columns["count"] = random.poisson(np.exp(t / 2))
    columns["sold"] = np.where(t + 1.5 * random.logistic(size=80) > 1, "yes", "no")
    with open(HERE / "sample.csv", "w") as file:
        csv.writer(file, lineterminator="\n").writerows([columns, *zip(*columns.values())])


def read(name):
    text = ((HERE if name == "sample.csv" else PUBLIC) / name).read_text().splitlines()
    if name.endswith("libsvm"):
        rows = [dict(w.split(":") for w in ("label:" + line).split()) for line in text]
        return {key: [row.get(key, 0) for row in rows] for key in sorted(set().union(*rows))}
    rows = list(csv.reader(text, delimiter=max(",;\t", key=text[0].count)))
    if name == "abalone.csv":
        rows.insert(0, [f"column{j + 1}" for j in range(9)])
    return dict(zip(rows[0], zip(*(row[-len(rows[0]):] for row in rows[1:]))))


def optimum(family, name, options):
    table = read(name)
    y = np.array(table.pop(options["target"]))
    y = np.where(y == max(y), 1.0, -1.0) if family in CLASSES and name == "sample.csv" else y.astype(float)
    weights = np.array(table.pop(options.get("weights"), np.ones(len(y))), float)
    owners, columns = [], []
    for key in options["keep"].split(",") if "keep" in options else table:
        cells = np.array(table[key])
        coded = [cells == level for level in sorted(set(cells))] if str(cells[0])[0].isalpha() else [cells]
        columns += [column.astype(float) for column in coded]
        owners += [key] * len(coded)
    x, owners = np.array(columns).T, np.array(owners)
    mean = np.average(x, 0, weights)
    deviation = np.sqrt(np.average((x - mean) ** 2, 0, weights))
    scaled = cp.Variable(len(owners))
    w = scaled / deviation
    if options.get("intercept") == "off" or family == "basis-pursuit":
        t = x / deviation @ scaled
    else:
        t = (x - mean) / deviation @ scaled + cp.Variable()
    kept = np.flatnonzero(owners != options.get("unpenalized"))
    v = (scaled if "standardize" in options else w)[kept]
    groups = [group.split(",") for group in options.get("groups", "").split(";")]
    groups += [[key] for key in set(owners) if key not in sum(groups, [])]
    penalty = {
        "l1_norm": cp.norm1(v),
        "sum_squares": cp.sum_squares(v),
        "linf_norm": cp.norm_inf(v),
        "elastic_net": cp.norm1(v) / 2 + cp.sum_squares(v) / 4,
        "l21_norm": "groups" in options and sum(cp.norm2(v[np.isin(owners[kept], g)]) for g in groups),
    }[options.get("penalty", "l1_norm")]
    limits = []
    for key, sign in [("lower", 1), ("upper", -1)]:
        for limit in options[key].split(",") if key in options else []:
            column, _, value = limit.rpartition("=")
            limits.append(sign * (w[owners == column] if column else w) >= sign * float(value))
    r, q = t - y, options.get("quantile", 0.5)
    length = cp.norm2(cp.multiply(np.sqrt(weights), r))
    if family == "basis-pursuit":
        objective = penalty
        limits.append(length <= options["noise"] if options["noise"] else r == 0)
    else:
        objective = options["lambda"] * penalty + {
            "lad-lasso": weights @ cp.abs(r),
            "sqrt-lasso": length,
            "lasso": weights @ cp.square(r) / 2,
            "quantile": weights @ cp.maximum(-q * r, (1 - q) * r),
            "huber": weights @ cp.huber(r, options.get("delta", 1)) / 2,
            "logistic": weights @ cp.logistic(-cp.multiply(y, t)),
            "svm": weights @ cp.pos(1 - cp.multiply(y, t)),
            "poisson-regression": weights @ (cp.exp(t) - cp.multiply(y, t)),
        }[family]
    problem = cp.Problem(cp.Minimize(objective), limits)
    problem.solve(cp.CLARABEL, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10)
    if problem.status != "optimal":
        print(family, name, options, problem.status, file=sys.stderr)
    return problem.value


def cases():
    for family in NUMBERS + CLASSES + ["poisson-regression", "basis-pursuit"]:
        target = "sold" if family in CLASSES else "count" if "poisson" in family else "y"
        base = {"target": target, "keep": "a,b,c,d,e,site", **OWN.get(family, {})}
        base |= {} if family == "basis-pursuit" else {"lambda": 0.8}
        for more in [
            {},
            {"weights": "weight"},
            {"weights": "weight", "standardize": "on", "unpenalized": "c"},
            {"unpenalized": "site", "penalty": "elastic_net"},
            {"lower": "0"},
            {"lower": "d=0.25", "upper": "a=0.5,c=1", "standardize": "on"},
            {"penalty": "l21_norm", "groups": "a,d;b,c"},
            {"penalty": "l21_norm", "groups": "a,d;b,c", "lower": "0"},
            {"penalty": "linf_norm"},
            {"penalty": "sum_squares"},
        ] + ([] if family == "basis-pursuit" else [{"intercept": "off"}, {"lambda": 0}]):
            lighter = {"noise": 15} if "noise" in base and "weights" in more else {}
            yield family, "sample.csv", base | more | lighter
    for name, target, weight in [
        ("abalone.csv", "column9", 1),
        ("cpusmall.libsvm", "label", 1),
        ("diabetes.tab.txt", "Y", 1),
        ("engel.csv", "foodexp", 1),
        ("gasoline.csv", "octane", 0.01),
        ("stackloss.csv", "STACKLOSS", 1),
        ("winequality-white.csv", "quality", 1),
    ]:
        for family in NUMBERS + ["poisson-regression"]:
            yield family, name, {"target": target, "lambda": weight, **OWN.get(family, {})}
    for family in CLASSES:
        yield family, "heart_scale.libsvm", {"target": "label", "lambda": 1}
    yield "basis-pursuit", "gasoline.csv", {"target": "octane", "noise": 3}


write_sample()
with open(HERE / "optima.csv", "w") as file:
    for family, name, options in cases():
        words = " ".join(f"{key}={value}" for key, value in options.items())
        print(family, name, words, f"{optimum(family, name, options):.11g}", sep=" | ", file=file, flush=True)
