/**
 * Internal: the solver. A job passes from {@code queue} to the {@code scheduler}, which a runtime ({@code actor} or
 * {@code threads}) obeys. Its phases come from {@code boruvka} or {@code distances}.
 */
@NullMarked
package org.spanforest.engine;

import org.jspecify.annotations.NullMarked;
