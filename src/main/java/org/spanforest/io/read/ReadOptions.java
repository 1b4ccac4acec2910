package org.spanforest.io.read;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;

/** How to read. An option without a value leaves the choice to the file's content. Immutable. */
public record ReadOptions(Map<Option, String> values, Set<Mode> modes, LongConsumer progress) {
    public static final ReadOptions DEFAULTS = new ReadOptions(Map.of(), Set.of(), bytes -> {});

    /** What the caller of a reader chooses, and no user does. */
    public enum Mode {
        /** {@code 1.0} and {@code 1} are different vertices. */
        LITERAL_IDS,
        /** Points or a matrix may come in place of edges. */
        TAKES_DISTANCES,
        /** The caller can use only points or a matrix, so no message advises reading edges. */
        NEEDS_DISTANCES,
        /** The caller wants a maximum forest, for which similarities are the right weights. */
        MAXIMISES,
        /** The file is one shard of a table, and is read without a sight of the others. */
        IS_SHARD,
        /** A SteinLib file's terminals are read. */
        READS_TERMINALS,
        /** The attributes of GraphML and GML nodes are kept. */
        READS_NODES,
        /** Messages name flags, and not methods. */
        NAMES_FLAGS,
        /** The report shows the first rows, what each column holds, and the options that say the same. */
        INSPECTS
    }

    public ReadOptions with(Option option, Object value) {
        Map<Option, String> changed = new HashMap<>(values);
        changed.put(option, value.toString());
        return new ReadOptions(Map.copyOf(changed), modes, progress);
    }

    public ReadOptions with(Mode mode) {
        Set<Mode> changed = new HashSet<>(modes);
        changed.add(mode);
        return new ReadOptions(values, Set.copyOf(changed), progress);
    }

    public @Nullable String get(Option option) {
        return values.get(option);
    }

    public boolean has(Option option) {
        return values.containsKey(option);
    }

    public boolean has(Mode mode) {
        return modes.contains(mode);
    }

    public boolean is(Option option, Object value) {
        return value.toString().equals(values.get(option));
    }

    /** Returns whether the user has said which column is an end, and so that a table holds edges. */
    public boolean choosesAnEnd() {
        return has(Option.SOURCE) || has(Option.TARGET);
    }

    public boolean asksForPoints() {
        return has(Option.POINTS) || has(Option.METRIC);
    }

    public Metric metricOr(Metric usual) {
        String name = get(Option.METRIC);
        return name == null ? usual : Metric.valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** Returns advice on how to read edges, or an empty message if the caller can use only points or a matrix. */
    public Message ifEdgesAreWanted(Object... advice) {
        return has(Mode.NEEDS_DISTANCES) ? Message.of() : Message.of(advice);
    }

    /** Returns a message in the caller's terms. */
    public String say(Message message) {
        return has(Mode.NAMES_FLAGS) ? message.withFlags() : message.withMethods();
    }

    /** Returns what a strict reader says of a guess, and nothing for another reader. */
    public Optional<String> refusalOfGuess(String guess) {
        return is(Option.STRICT, true)
                ? Optional.of(say(Message.of(Option.STRICT.to(true), " allows no guess, but " + guess)))
                : Optional.empty();
    }
}
