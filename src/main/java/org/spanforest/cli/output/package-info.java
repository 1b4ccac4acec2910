/**
 * Internal: what the commands print and write: messages ({@link org.spanforest.cli.output.Console}), exit codes
 * ({@link org.spanforest.cli.output.Exit}), and files ({@link org.spanforest.cli.output.Output}).
 */
@NullMarked
package org.spanforest.cli.output;

import org.jspecify.annotations.NullMarked;
