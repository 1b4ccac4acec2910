/**
 * Internal: the command line. {@link org.spanforest.cli.Main} parses it, and runs one of the classes in
 * {@code command}.
 */
@NullMarked
package org.spanforest.cli;

import org.jspecify.annotations.NullMarked;
