/**
 * Internal: Pajek's networks.
 */
@NullMarked
package org.spanforest.io.format.pajek;

import org.jspecify.annotations.NullMarked;
