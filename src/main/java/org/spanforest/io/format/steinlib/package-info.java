/**
 * Internal: the Steiner instances of SteinLib and of the PACE challenge.
 */
@NullMarked
package org.spanforest.io.format.steinlib;

import org.jspecify.annotations.NullMarked;
