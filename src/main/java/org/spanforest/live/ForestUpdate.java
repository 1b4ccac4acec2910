package org.spanforest.live;

import java.util.List;

/**
 * What one change, or one batch, did to a live forest. Each list is in the order of the positions, and no edge is in
 * two of the lists of edges.
 *
 * @param <E> the type of edges
 * @param number 1 for the first change or batch, 2 for the next, and so on
 * @param entered the edges that are now in the forest, and were not
 * @param left the edges that were in the forest, and are not, with the weights that they had there
 * @param reweighed the edges that stay in the forest with another weight, with that weight
 * @param added the positions that the added edges were given, in the forest or not
 */
public record ForestUpdate<E>(long number, List<E> entered, List<E> left, List<E> reweighed, List<Long> added) {}
