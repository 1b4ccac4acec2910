/**
 * Internal: finds how a table is laid out, from a sample of its first rows: its separator
 * ({@link org.spanforest.io.table.layout.Separators}), any counts ({@link org.spanforest.io.table.layout.TableCounts}),
 * and its titles and header ({@link org.spanforest.io.table.layout.HeadFinder}).
 */
@NullMarked
package org.spanforest.io.table.layout;

import org.jspecify.annotations.NullMarked;
