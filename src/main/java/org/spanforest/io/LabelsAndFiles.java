package org.spanforest.io;

import java.util.List;

/** What each kind of {@link LabeledInput} holds beside its edges or distances. */
abstract class LabelsAndFiles {
    private final Labels labels;
    private final List<FileSummary> files;

    LabelsAndFiles(Labels labels, List<FileSummary> files) {
        this.labels = labels;
        this.files = List.copyOf(files);
    }

    /** Returns the ids or names of the vertices. */
    public Labels labels() {
        return labels;
    }

    /** Returns one summary for each file, in order. */
    public List<FileSummary> files() {
        return files;
    }
}
