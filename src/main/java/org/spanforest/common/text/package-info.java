/** Internal: keeps users' text as text in the formats that Spanforest writes. */
@NullMarked
package org.spanforest.common.text;

import org.jspecify.annotations.NullMarked;
