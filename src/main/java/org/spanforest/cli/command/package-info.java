/**
 * Internal: a class for each command. Start at {@link org.spanforest.cli.command.Subcommand}, then
 * {@link org.spanforest.cli.command.SolveCommand}.
 */
@NullMarked
package org.spanforest.cli.command;

import org.jspecify.annotations.NullMarked;
