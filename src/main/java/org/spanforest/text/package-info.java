/**
 * Internal: quotes and escapes text, so that what users wrote stays text in messages and files. Start at
 * {@link org.spanforest.text.Escapes}.
 */
@NullMarked
package org.spanforest.text;

import org.jspecify.annotations.NullMarked;
