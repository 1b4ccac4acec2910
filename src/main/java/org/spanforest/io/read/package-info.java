/**
 * Internal: what the reading of every format shares. {@link org.spanforest.io.read.GraphLoader} opens a file and finds
 * its format. The format's reader takes its {@link org.spanforest.io.read.ReadOptions}, gives its edges to an
 * {@link org.spanforest.io.read.EdgeCollector}, and reports guesses to {@link org.spanforest.io.read.Findings} and
 * errors as {@link org.spanforest.io.read.BadInput}.
 */
@NullMarked
package org.spanforest.io.read;

import org.jspecify.annotations.NullMarked;
