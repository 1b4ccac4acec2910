/**
 * Internal: the bytes of a source, unzipped and in UTF-8. Start at {@link org.spanforest.io.read.bytes.DecodedInput}.
 */
@NullMarked
package org.spanforest.io.read.bytes;

import org.jspecify.annotations.NullMarked;
