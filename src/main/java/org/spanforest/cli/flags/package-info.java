/**
 * Internal: the options that several commands share, as picocli mixins.
 */
@NullMarked
package org.spanforest.cli.flags;

import org.jspecify.annotations.NullMarked;
