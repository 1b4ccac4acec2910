/**
 * Internal: the names that a copy of an earlier {@code spanforest-cluster.conf} gives the serializer and its messages.
 */
@NullMarked
package org.spanforest.shards;

import org.jspecify.annotations.NullMarked;
