"""What a SciPy user would write: read an edge list or a Matrix Market file, and print the forest's weight."""
import sys

from scipy.sparse.csgraph import minimum_spanning_tree

if sys.argv[1].endswith(".mtx"):
    from scipy.io import mmread

    matrix = mmread(sys.argv[1])
else:
    import numpy
    from scipy.sparse import coo_matrix

    edges = numpy.loadtxt(sys.argv[1], dtype=numpy.int64, ndmin=2)
    size = edges[:, :2].max() + 1
    matrix = coo_matrix((edges[:, 2], (edges[:, 0], edges[:, 1])), shape=(size, size))
print("total", minimum_spanning_tree(matrix).sum())
