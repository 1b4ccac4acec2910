/**
 * Internal: the seam between algorithms and runtimes. An algorithm describes phases and knows no runtime; a runtime
 * runs phases and knows no graph. What both runtimes must do alike (retries, cancellation, pinning) is here too.
 */
@NullMarked
package org.spanforest.engine.scheduler;

import org.jspecify.annotations.NullMarked;
