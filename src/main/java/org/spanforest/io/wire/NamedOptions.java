package org.spanforest.io.wire;

import static org.spanforest.io.access.IoAccess.IO_ACCESS;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.spanforest.io.GraphReader;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.text.Escapes;

/**
 * A reader's options as they travel to another machine. They go by name, so that a new option changes no message that
 * does not use it, and a release that lacks the option can say which one it lacks.
 *
 * @param namesFlags whether messages name flags, and not methods
 */
public record NamedOptions(List<Setting> settings, boolean namesFlags) {
    /** One option, by its flag on the command line. */
    public record Setting(String flag, String value) {}

    public static NamedOptions of(GraphReader reader) {
        ReadOptions options = IO_ACCESS.options(reader);
        return new NamedOptions(
                new TreeMap<>(options.values())
                        .entrySet().stream()
                                .map(option -> new Setting(option.getKey().flag(), option.getValue()))
                                .toList(),
                options.has(ReadOptions.Mode.NAMES_FLAGS));
    }

    /** Returns a message that names the first option which this release does not have, if there is one. */
    public Optional<String> unknownOption() {
        return settings.stream()
                .filter(setting -> optionOf(setting).isEmpty())
                .findFirst()
                .map(setting -> "a node's release has no option " + Escapes.excerpt(setting.flag())
                        + "; upgrade the nodes and clients together");
    }

    /** There must be no {@link #unknownOption}. */
    public GraphReader toReader() {
        ReadOptions options =
                namesFlags ? ReadOptions.DEFAULTS.with(ReadOptions.Mode.NAMES_FLAGS) : ReadOptions.DEFAULTS;
        for (Setting setting : settings) {
            options = options.with(optionOf(setting).orElseThrow(), setting.value());
        }
        return IO_ACCESS.reader(options);
    }

    private static Optional<Option> optionOf(Setting setting) {
        return Arrays.stream(Option.values())
                .filter(option -> option.flag().equals(setting.flag()))
                .findFirst();
    }
}
