"""The script that a SciPy user would write. It adds parallel edges up. Usage: scipy_cold.py EDGE_LIST_OR_MTX"""
import sys

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import minimum_spanning_tree

if sys.argv[1].endswith(".mtx"):
    from scipy.io import mmread

    print(f"total {minimum_spanning_tree(mmread(sys.argv[1])).sum()}")
else:
    edges = np.loadtxt(sys.argv[1], dtype=np.int64)
    vertices = edges[:, :2].max() + 1
    matrix = csr_matrix((edges[:, 2].astype(float), (edges[:, 0], edges[:, 1])), shape=(vertices, vertices))
    print(f"total {int(minimum_spanning_tree(matrix).sum())}")
