package org.spanforest.cli.flags;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spanforest.cli.output.Output;

/** All the files that a command reads. Its outputs come from here, so that none of them can be one of those files. */
public final class InputFiles {
    private final List<String> names;

    /** Each of the {@code others} is the file of an option such as {@code --vertices}, or null if that is not given. */
    public InputFiles(List<String> files, SettingsFlags settings, @Nullable String... others) {
        names = new ArrayList<>(files);
        Arrays.stream(others).filter(Objects::nonNull).forEach(names::add);
        ReadFlags.refuseRepeatedStandardInput(names);
        if (settings.file != null) {
            names.add(settings.file.toString());
        }
    }

    /** Returns null if the output is not named. */
    public @Nullable Output output(@Nullable String name) throws IOException {
        return name == null ? null : new Output(name, names);
    }
}
