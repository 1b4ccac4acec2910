package org.spanforest.graph;

/**
 * An edge between two keys.
 *
 * @param <K> the type of keys
 * @param position its place among the edges that were added, from 0
 * @param source the end that was named first
 * @param target the other end
 * @param weight a {@link Long} if the graph has exact weights, otherwise a {@link Double}
 */
public record KeyedEdge<K>(long position, K source, K target, Number weight) {}
