package org.spanforest.io.format;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.EdgeCollector;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.text.Escapes;

/**
 * The nodes of a GML or GraphML file, by the ids that its edges use. Labels name the vertices if all the nodes before
 * the first edge have different ones; otherwise the ids do. Labels that were asked for always do, with the id added to
 * a repeated one. An edge may come before its nodes.
 */
public final class NodeDeclarations {
    private final EdgeCollector collector;
    private final Map<String, String> early = new LinkedHashMap<>();
    private final Map<String, Integer> vertices = new HashMap<>();
    private final Set<String> labels = new HashSet<>();

    /** The ids that edges have used and no node has, with the line of each one's first use. */
    private final Map<String, Long> awaited = new LinkedHashMap<>();

    // These are filled only if the nodes' attributes are wanted.
    private final Map<String, Map<String, String>> attributes = new LinkedHashMap<>();
    private final Map<String, String> names = new HashMap<>();

    private boolean settled;
    private boolean labelled;
    private boolean anyDeclared;
    private boolean anyLabel;

    public NodeDeclarations(EdgeCollector collector) {
        this.collector = collector;
    }

    /** {@code label} is empty if there is none. */
    public void declare(String id, String label) {
        anyDeclared = true;
        if (early.containsKey(id) || (awaited.remove(id) == null && vertices.containsKey(id))) {
            throw new BadInput("two nodes have the id " + Escapes.excerpt(id));
        }
        anyLabel |= !label.isEmpty();
        if (!settled && !collector.options.has(Option.LABEL)) {
            early.put(id, label);
            return;
        }
        settle();
        String name = remember(id, labelled ? nameFor(id, label) : id);
        Integer known = vertices.get(id);
        if (known == null) {
            vertices.put(id, collector.vertices.literal(name));
        } else if (labelled) {
            collector.vertices.setLabel(known, name);
        }
    }

    public boolean keepsAttributes() {
        return collector.options.has(ReadOptions.Mode.READS_NODES);
    }

    public void describe(String id, Map<String, String> values) {
        if (keepsAttributes()) {
            attributes.put(id, values);
        }
    }

    public int vertex(String id) {
        settle();
        Integer known = vertices.get(id);
        if (known != null) {
            return known;
        }
        int vertex = labelled ? collector.vertices.placeholder() : collector.vertices.literal(id);
        vertices.put(id, vertex);
        awaited.put(id, collector.line());
        return vertex;
    }

    public void finish() {
        String wanted = collector.options.get(Option.LABEL);
        if (wanted != null && !anyLabel) {
            throw new BadInput(0, "", Option.LABEL, " " + Escapes.excerpt(wanted) + " is not an attribute of any node");
        }
        settle();
        attributes.forEach((id, values) -> collector.attributes.nodes.put(requireNonNull(names.get(id)), values));
        if (anyDeclared && !awaited.isEmpty()) {
            Map.Entry<String, Long> first = awaited.entrySet().iterator().next();
            throw new BadInput(
                    first.getValue(),
                    "an edge names " + Escapes.excerpt(first.getKey()) + ", which is not the id of any node");
        }
    }

    private void settle() {
        if (!settled) {
            settled = true;
            labels.addAll(early.values());
            labelled = collector.options.has(Option.LABEL)
                    || (!early.isEmpty() && labels.size() == early.size() && !labels.contains(""));
            early.forEach(
                    (id, label) -> vertices.put(id, collector.vertices.literal(remember(id, labelled ? label : id))));
            early.clear();
        }
    }

    private String remember(String id, String name) {
        if (keepsAttributes()) {
            names.put(id, name);
        }
        return name;
    }

    private String nameFor(String id, String label) {
        String name = label;
        while (name.isEmpty() || !labels.add(name)) {
            name += "#" + id;
            collector.findings.note("labels that are missing or repeated got '#' and the node's id");
        }
        return name;
    }
}
