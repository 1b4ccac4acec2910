package org.spanforest.analysis.access;

import org.spanforest.analysis.trees.MergeTable;

/** What {@code Linkage} hides: its merges, before they are copied into an array for each row. */
public interface LinkageAccess<LinkageT> {
    MergeTable merges(LinkageT linkage, boolean rising);
}
