package org.spanforest.analysis.access;

import org.spanforest.access.Accessors;
import org.spanforest.analysis.Linkage;
import org.spanforest.analysis.trees.MergeTable;

/** Reaches what the classes of {@code org.spanforest.analysis} hide. */
public interface AnalysisAccess {
    AnalysisAccess ANALYSIS_ACCESS = Accessors.find(Linkage.class, AnalysisAccess.class);

    /** Returns a linkage's merges in one array. The API copies them into an array for each row. */
    MergeTable merges(Linkage linkage, boolean rising);
}
