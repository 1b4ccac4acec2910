/**
 * Internal: GeoJSON's points. This is the only package that needs Jackson Core.
 */
@NullMarked
package org.spanforest.io.format.geojson;

import org.jspecify.annotations.NullMarked;
