/**
 * Internal: finds the accessor through which this module calls what a subject's API hides. Start at
 * {@link org.spanforest.access.Accessors}.
 */
@NullMarked
package org.spanforest.access;

import org.jspecify.annotations.NullMarked;
