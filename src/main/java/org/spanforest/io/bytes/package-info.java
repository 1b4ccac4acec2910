/** Internal: a source's bytes, unzipped and in UTF-8, and what a fault in them says. Start at {@code DecodedInput}. */
@NullMarked
package org.spanforest.io.bytes;

import org.jspecify.annotations.NullMarked;
