/** Internal: forests, dendrograms and charts as SVG. */
@NullMarked
package org.spanforest.cli.draw;

import org.jspecify.annotations.NullMarked;
