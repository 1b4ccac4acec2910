package org.spanforest.analysis;

/** How {@link Hdbscan} chooses among the nested clusters. Its {@code with} methods say what each rule means. */
record SelectionRules(Hdbscan.Selection selection, boolean allowsSingle, double epsilon, int maxClusterSize) {}
