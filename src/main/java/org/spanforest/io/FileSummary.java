package org.spanforest.io;

import java.util.List;
import java.util.Optional;

/**
 * How one file was read.
 *
 * @param name the file's name
 * @param format the format that was given or found
 * @param source the column that gave each edge's first end; empty where the format fixes it
 * @param target the column that gave the other end; empty where the format fixes it
 * @param weight the column or attribute that gave the weights; empty if each edge weighs 1
 * @param edges how many edges were taken
 * @param skipped how many were dropped for a missing weight
 * @param notes whatever else was decided that a user may want to check, in plain words, each {@link Guess} included
 */
public record FileSummary(
        String name,
        Format format,
        Optional<String> source,
        Optional<String> target,
        Optional<String> weight,
        long edges,
        long skipped,
        List<String> notes) {
    /** Copies the notes. */
    public FileSummary {
        notes = List.copyOf(notes);
    }
}
