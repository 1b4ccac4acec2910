package org.spanforest.io.format;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.Option;
import org.spanforest.io.table.infer.ColumnNames;
import org.spanforest.io.table.infer.WeightChoice;
import org.spanforest.text.Escapes;

/** Takes edges that have named attributes, and holds the first few back until they show which is the weight. */
public final class AttributedEdges {
    private static final int HELD = 200;

    private record Held(int source, int target, Map<String, String> attributes, long line) {}

    private final EdgeCollector collector;
    private final List<Held> held = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, String> defaults = new HashMap<>();
    private boolean decided;
    private @Nullable String weight;

    public AttributedEdges(EdgeCollector collector) {
        this.collector = collector;
    }

    /** Notes an attribute that the file declares. Only a weight that is asked for by name need not occur early. */
    public void declare(String name) {
        if (name.equalsIgnoreCase(collector.options.get(Option.WEIGHT))) {
            names.add(name);
        }
    }

    /** Sets the value that an attribute has on the edges that lack it. */
    public void setDefault(String name, String value) {
        defaults.put(name, value);
        names.add(name);
    }

    public void add(int source, int target, Map<String, String> attributes) {
        if (decided) {
            refuseRival(attributes);
            pass(source, target, attributes);
            return;
        }
        held.add(new Held(source, target, attributes, collector.line()));
        names.addAll(attributes.keySet());
        if (held.size() == HELD) {
            finish();
        }
    }

    public void finish() {
        if (decided || held.isEmpty()) {
            return;
        }
        decided = true;
        weight = choose(List.copyOf(names));
        for (Held edge : held) {
            try {
                pass(edge.source(), edge.target(), edge.attributes());
            } catch (BadInput fault) {
                throw fault.at(edge.line());
            }
        }
    }

    /** Returns the attribute that is the weight, once that is decided, or null if each edge weighs 1. */
    public @Nullable String weight() {
        return weight;
    }

    private List<String> valuesOf(String name) {
        return held.stream()
                .map(edge -> edge.attributes().getOrDefault(name, defaults.getOrDefault(name, "")))
                .distinct()
                .toList();
    }

    private @Nullable String choose(List<String> known) {
        String wanted = collector.options.get(Option.WEIGHT);
        if (wanted == null) {
            return WeightChoice.amongAttributes(known, this::valuesOf, collector.findings);
        }
        int index = ColumnNames.indexOf(known, wanted);
        if (index >= 0 || wanted.equals(Option.NONE)) {
            return index < 0 ? null : known.get(index);
        }
        if (collector.options.is(Option.SKIP_MISSING, true) && held.size() == HELD) {
            return wanted;
        }
        throw new BadInput(
                0,
                "",
                Option.WEIGHT,
                " " + Escapes.excerpt(wanted) + " is not an attribute of the edges; they have "
                        + (known.isEmpty() ? "none" : WeightChoice.list(known)));
    }

    /** Refuses an attribute that would have changed the choice, had it come sooner. */
    private void refuseRival(Map<String, String> attributes) {
        if (collector.options.has(Option.WEIGHT) || WeightChoice.isCertain(weight)) {
            return;
        }
        attributes.forEach((name, value) -> {
            if (!names.contains(name) && WeightChoice.couldBeWeight(name, List.of(value))) {
                throw new BadInput(
                        Escapes.excerpt(name) + " could be the weight, but the first edges lack it; give ",
                        Option.WEIGHT.to(name),
                        ", or ",
                        Option.WEIGHT.to(Option.NONE));
            }
        });
    }

    private void pass(int source, int target, Map<String, String> attributes) {
        if (weight == null) {
            collector.addUnweighted(source, target);
        } else {
            collector.add(source, target, attributes.getOrDefault(weight, defaults.get(weight)));
        }
    }
}
