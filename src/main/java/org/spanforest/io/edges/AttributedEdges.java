package org.spanforest.io.edges;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.bytes.BadInput;

/** Takes edges that have named attributes, and holds the first few back until they show which is the weight. */
public final class AttributedEdges {
    private static final int HELD = 200;

    private record Held(int source, int target, Map<String, String> attributes, long line) {}

    private final EdgeCollector collector;
    private final List<Held> held = new ArrayList<>();
    private final Set<String> names = new LinkedHashSet<>();
    private boolean decided;
    private @Nullable String weight;

    public AttributedEdges(EdgeCollector collector) {
        this.collector = collector;
    }

    /** Notes an attribute that the file declares. Only a weight that is asked for by name need not occur early. */
    public void declare(String name) {
        if (name.equalsIgnoreCase(collector.options.weight)) {
            names.add(name);
        }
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
        if (weight != null) {
            collector.useWeight(weight);
        }
        for (Held edge : held) {
            try {
                pass(edge.source(), edge.target(), edge.attributes());
            } catch (BadInput fault) {
                throw fault.at(edge.line());
            }
        }
    }

    private @Nullable String choose(List<String> known) {
        String wanted = collector.options.weight;
        if (wanted == null) {
            int index = WeightChoice.among(
                    known,
                    IntStream.range(0, known.size()).boxed().toList(),
                    column -> held.stream()
                            .map(edge -> edge.attributes().getOrDefault(known.get(column), ""))
                            .toList());
            return index == WeightChoice.NONE ? null : known.get(index);
        }
        int index = ColumnNames.indexOf(known, wanted);
        if (index >= 0 || wanted.equals(ReadOptions.NO_WEIGHT)) {
            return index < 0 ? null : known.get(index);
        }
        if (collector.options.skipMissing && held.size() == HELD) {
            return wanted;
        }
        throw new BadInput(
                0,
                "--weight " + Escapes.excerpt(wanted) + " is not an attribute of the edges; they have "
                        + (known.isEmpty() ? "none" : WeightChoice.list(known)));
    }

    /** Refuses an attribute that would have changed the choice, had it come sooner. */
    private void refuseRival(Map<String, String> attributes) {
        if (collector.options.weight != null || (weight != null && ColumnNames.isWeight(weight))) {
            return;
        }
        attributes.forEach((name, value) -> {
            if (!names.contains(name) && WeightChoice.couldBeWeight(name, List.of(value))) {
                throw new BadInput(Escapes.excerpt(name) + " could be the weight, but the first edges lack it;"
                        + " choose with --weight, or give --weight none");
            }
        });
    }

    private void pass(int source, int target, Map<String, String> attributes) {
        if (weight == null) {
            collector.addUnweighted(source, target);
        } else {
            collector.add(source, target, attributes.get(weight));
        }
    }
}
