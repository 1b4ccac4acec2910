package org.spanforest.io;

import java.util.List;
import org.spanforest.io.read.FileReport;

/** What each kind of {@link LabeledInput} holds beside its edges or distances. */
abstract class LabelsAndFiles {
    private final Labels labels;
    private final List<FileReport> files;

    LabelsAndFiles(Labels labels, List<FileReport> files) {
        this.labels = labels;
        this.files = List.copyOf(files);
    }

    /** Returns the ids or names of the vertices. */
    public Labels labels() {
        return labels;
    }

    /** Returns one summary for each file, in order. */
    public List<FileSummary> files() {
        return FileReport.summariesOf(files);
    }

    /** Returns the choices that could be wrong. There are none if the reading is certain. */
    public List<Guess> guesses() {
        return FileReport.guessesOf(files);
    }
}
