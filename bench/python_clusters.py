"""Clusters points with scikit-learn and the hdbscan package, and compares the command line's answers with theirs.

Usage: python_clusters.py LAUNCHER FOLDER

With 2 samples, ties do not matter. That is checked: a set counts only if the library itself gives the same clusters
for shuffled rows. New points have 5 samples, on the sets whose old points got the same clusters from both.
"""
import io
import subprocess
import sys
import time

import hdbscan
import numpy
import pandas
from sklearn.cluster import HDBSCAN
from sklearn.neighbors import kneighbors_graph

launcher, folder = sys.argv[1:]
SIZE = 25


def blobs(seed, count, dimensions=6):
    """Returns groups of clusters with noise. Sets of one seed have the same centres."""
    random = numpy.random.default_rng(seed)
    centres = random.uniform(-12, 12, (4, 1, dimensions)) + random.uniform(-3, 3, (4, 3, dimensions))
    random = numpy.random.default_rng([seed, count])
    points = centres.reshape(12, -1)[random.integers(0, 12, count)] + random.normal(0, 0.7, (count, dimensions))
    points[: count // 20] = random.uniform(-15, 15, (count // 20, dimensions))
    return points


def ours(*arguments):
    command = [launcher, "hdbscan", "--min-cluster-size", SIZE, *arguments, "-o", "-"]
    output = subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True).stdout
    return pandas.read_csv(io.StringIO(output))


def saved(name, points):
    numpy.save(f"{folder}/{name}.npy", points)
    return f"{folder}/{name}.npy"


def differences(one, other):
    """Counts the points whose label is not the one that most of their cluster has on the other side."""
    def against(first, second):
        table = pandas.crosstab(first, second)
        return sum(row.sum() - (row.get(-1, 0) if label < 0 else row.drop(-1, errors="ignore").to_numpy().max(initial=0))
                   for label, row in table.iterrows())
    return max(against(numpy.array(one), numpy.array(other)), against(numpy.array(other), numpy.array(one)))


def is_stable(fit, points):
    orders = (numpy.random.default_rng(turn).permutation(len(points)) for turn in range(4))
    labels = fit(points)
    return all(differences(labels[order], fit(points[order])) == 0 for order in orders)


def report(name, counts):
    print(f"row {name};{len(counts)};{sum(counts)}")


def compare_options():
    for name, flags, options in [
        ("The defaults", [], {}),
        ("`--selection leaf`", ["--selection", "leaf"], {"cluster_selection_method": "leaf"}),
        ("`--epsilon 4`", ["--epsilon", 4], {"cluster_selection_epsilon": 4.0}),
        ("`--max-cluster-size 200`", ["--max-cluster-size", 200], {"max_cluster_size": 200}),
    ]:
        for library, fit in [
            ("scikit-learn", lambda points: HDBSCAN(SIZE, 2, copy=True, **options).fit_predict(points)),
            ("`hdbscan`", lambda points: hdbscan.HDBSCAN(SIZE, 1, algorithm="generic", **options).fit_predict(points)),
        ]:
            sets = [points for points in (blobs(seed, 1500) for seed in range(4)) if is_stable(fit, points)]
            report(f"{name}, {library}", [
                differences(fit(points), ours(saved("old", points), "--min-samples", 2, *flags).cluster)
                for points in sets])


def compare_new_points():
    counts = []
    for seed in range(12):
        old, new = blobs(seed, 1500), blobs(seed, 1000)
        model = hdbscan.HDBSCAN(SIZE, 4, approx_min_span_tree=False, prediction_data=True).fit(old)
        if differences(model.labels_, ours(saved("old", old), "--min-samples", 5).cluster) == 0:
            assigned = ours(saved("old", old), "--min-samples", 5, "--assign", saved("new", new))
            counts.append(differences(hdbscan.approximate_predict(model, new)[0], assigned.cluster))
    report("`--assign` with 5 samples, `approximate_predict`", counts)


def compare_graphs():
    counts = []
    for seed in range(4):
        points = blobs(seed, 1500)
        graph = kneighbors_graph(points, 140, mode="distance")
        graph = graph.maximum(graph.T).tocoo()
        pandas.DataFrame({"from": graph.row, "to": graph.col, "weight": graph.data}).to_csv(
            f"{folder}/graph.csv", index=False)
        # For a sparse matrix, scikit-learn does not count the point itself.
        theirs = HDBSCAN(SIZE, 1, metric="precomputed", copy=True).fit_predict(graph.tocsr())
        counts.append(differences(theirs, ours(f"{folder}/graph.csv", "--graph", "--min-samples", 2).cluster))
    report("`--graph`, scikit-learn", counts)


def seconds(task):
    start = time.perf_counter()
    task()
    return time.perf_counter() - start


def compare_times():
    old, new = blobs(0, 100_000), blobs(0, 100_001)
    files = saved("old", old), saved("new", new)
    model = hdbscan.HDBSCAN(SIZE, 9, prediction_data=True, core_dist_n_jobs=2)
    for name, task in [
        ("`hdbscan`, whole process", lambda: ours(files[0], "--min-samples", 10)),
        ("The same with `--assign`", lambda: ours(files[0], "--min-samples", 10, "--assign", files[1])),
        ("The package's `fit`", lambda: model.fit(old)),
        ("Its `approximate_predict`, for a hundredth of them", lambda: hdbscan.approximate_predict(model, new[::100])),
        ("scikit-learn's `fit`", lambda: HDBSCAN(SIZE, 10, copy=True, n_jobs=2).fit(old)),
    ]:
        print(f"time {name};{seconds(task)}")


compare_options()
compare_new_points()
compare_graphs()
compare_times()
