/**
 * Internal: everything that guesses what a table holds. Start at {@link org.spanforest.io.table.infer.TableClassifier}.
 */
@NullMarked
package org.spanforest.io.table.infer;

import org.jspecify.annotations.NullMarked;
