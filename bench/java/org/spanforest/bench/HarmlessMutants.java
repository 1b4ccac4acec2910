package org.spanforest.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The mutants that can change nothing but the speed. The file that lists them explains its own form. */
final class HarmlessMutants {
    private record Entry(String place, String code, String change) {
        static Entry parse(String line) {
            String[] fields = (line + "::::").split("::", -1);
            return new Entry(fields[0].strip(), fields[1].strip(), fields[2].strip());
        }

        boolean covers(Mutant mutant) {
            return (place.equals(mutant.type()) || place.equals(mutant.type() + "." + mutant.method()))
                    && mutant.code().contains(code)
                    && mutant.change().contains(change);
        }
    }

    private final List<Entry> entries;

    private HarmlessMutants(List<Entry> entries) {
        this.entries = entries;
    }

    static HarmlessMutants read(Path file) throws IOException {
        return new HarmlessMutants(Files.readAllLines(file).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(Entry::parse)
                .toList());
    }

    boolean contains(Mutant mutant) {
        return entries.stream().anyMatch(entry -> entry.covers(mutant));
    }
}
