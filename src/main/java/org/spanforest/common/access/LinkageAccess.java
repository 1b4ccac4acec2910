package org.spanforest.common.access;

import org.spanforest.common.columns.MergeTable;

/** What {@code Linkage} hides: its merges, before they are copied into an array for each row. */
public interface LinkageAccess<LinkageT> {
    MergeTable merges(LinkageT linkage, boolean rising);
}
