/** Internal: times the algorithms, merges, runtimes and worker counts against each other. */
@NullMarked
package org.spanforest.cli.compare;

import org.jspecify.annotations.NullMarked;
