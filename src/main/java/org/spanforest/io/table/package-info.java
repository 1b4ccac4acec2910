/**
 * Internal: parses the rows of a table, once {@code layout} has found its header and {@code infer} the roles of its
 * columns. Start at {@link org.spanforest.io.table.TableFormat}, which goes on to
 * {@link org.spanforest.io.table.TableReader} for edges, {@link org.spanforest.io.table.PointReader} or
 * {@link org.spanforest.io.table.MatrixReader}.
 */
@NullMarked
package org.spanforest.io.table;

import org.jspecify.annotations.NullMarked;
