package org.spanforest.io.table;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.table.infer.ColumnRoles;
import org.spanforest.io.table.infer.WeightChoice;

/**
 * Checks that the files which are parts of one table are all read with the same columns. Each may have been read on
 * another machine.
 */
public final class TableParts {
    /** The first file of each layout so far. */
    private final Map<ColumnRoles, String> layouts = new LinkedHashMap<>();

    /** Refuses a table that could be a further part of an earlier one, but was given other roles for its columns. */
    public void add(String name, ColumnRoles roles) {
        layouts.forEach((earlier, earlierName) -> {
            if (roles.couldContinue(earlier) && !roles.choosesAs(earlier)) {
                throw new BadInput(
                        0,
                        "it has the columns of " + earlierName
                                + ", but they would be given other roles; to read both alike, give ",
                        earlier.adviceByNumber(),
                        ", or ",
                        roles.adviceByNumber());
            }
        });
        layouts.putIfAbsent(roles, name);
    }

    /**
     * Returns the name of an earlier list without a header that has weights where this one has none, or the reverse.
     */
    public Optional<String> differentlyWeighted(ColumnRoles roles) {
        return layouts.entrySet().stream()
                .filter(earlier -> earlier.getKey().separator() == roles.separator()
                        && (earlier.getKey().names().isEmpty() || roles.names().isEmpty())
                        && earlier.getKey().weight() == WeightChoice.NONE != (roles.weight() == WeightChoice.NONE))
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
