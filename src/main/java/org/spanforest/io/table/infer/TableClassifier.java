package org.spanforest.io.table.infer;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.InputKind;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.Lines;
import org.spanforest.io.read.scan.WeightText;
import org.spanforest.io.table.layout.HeadFinder;
import org.spanforest.io.table.layout.Separators;
import org.spanforest.io.table.layout.TableCounts;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;

/**
 * The one place that decides what a table holds. Options decide first, then the shape of the rows, then the header's
 * names, and last the values. The evidence goes to the findings, and two readings are a refusal.
 */
public final class TableClassifier {
    private final TableSample sample;
    private final ReadContext context;
    private final ReadOptions options;

    private TableClassifier(TableSample sample, ReadContext context) {
        this.sample = sample;
        this.context = context;
        options = context.options();
    }

    /** The {@code earlier} table of edges is one that this file may continue. The cursor stays where it is. */
    public static TableKind classify(Lines lines, String extension, ReadContext context, @Nullable FileReport earlier)
            throws IOException {
        TableSample sample = Separators.sample(lines, context.options());
        TableClassifier classifier = new TableClassifier(sample, context);
        classifier.show(new TableHead(sample, 0, List.of(), false, sample.rows()), column -> "");
        TableKind other = NonEdgeTables.markdown(sample.rows());
        if (other != null) {
            return other;
        }
        if (context.options().asksForPoints() && !context.options().is(Option.FORMAT, "matrix")) {
            return classifier.shown(PointChoice.asked(sample, context));
        }
        other = classifier.mayBeOtherGraphFile() ? OtherGraphFiles.byExtension(extension) : null;
        if (other != null) {
            return other;
        }
        return classifier.isMatrix() ? classifier.matrix() : classifier.edgesOrPoints(lines, extension, earlier);
    }

    /** Returns whether no option says that the rows are edges. */
    private boolean nothingSaysEdges() {
        return !options.has(Option.FORMAT) && !options.choosesAnEnd();
    }

    /** A caller who needs points has no use for the name of another kind of graph file, nor for advice on edges. */
    private boolean mayBeOtherGraphFile() {
        return nothingSaysEdges() && !options.has(ReadOptions.Mode.NEEDS_DISTANCES);
    }

    private boolean isMatrix() {
        // Three columns that are said to be CSV are edges, whatever else they could be.
        boolean possible = !options.choosesAnEnd()
                && !options.is(Option.FORMAT, "edges")
                && (!options.has(Option.FORMAT) || TableSample.usualWidth(sample.rows()) > 3);
        return options.is(Option.FORMAT, "matrix")
                || (possible && !sample.hasEndNames(options) && MatrixSigns.areIn(sample));
    }

    private TableKind matrix() {
        InputKind.MATRIX.check(options);
        if (sample.rows().size() < 2) {
            throw new BadInput(0, "a matrix needs two rows or more");
        }
        TableHead head = HeadFinder.ofMatrix(sample, context);
        context.findings().settle(Option.FORMAT.to("matrix"));
        show(
                head,
                column -> column == 0 && head.data().stream().anyMatch(row -> WeightText.isWord(row.get(0)))
                        ? "label"
                        : "entry");
        return new TableKind.Matrix(head);
    }

    private TableKind edgesOrPoints(Lines lines, String extension, @Nullable FileReport earlier) throws IOException {
        TableKind other =
                mayBeOtherGraphFile() && !sample.hasEndNames(options) ? OtherGraphFiles.byContent(sample, lines) : null;
        if (other != null) {
            return other;
        }
        TableCounts counts = new TableCounts(sample, lines, context);
        TableHead head = HeadFinder.ofRows(sample, counts, context);
        show(head, column -> "");
        boolean mayBePoints =
                !options.choosesAnEnd() && !options.has(Option.WEIGHT) && !options.is(Option.FORMAT, "edges");
        TableKind.Points points = mayBePoints ? PointChoice.recognised(head, context) : null;
        if (points != null) {
            return shown(points);
        }
        if (options.has(ReadOptions.Mode.NEEDS_DISTANCES) && !sample.hasEndNames(options)) {
            throw BadInput.ambiguous(
                    0,
                    "no names say which columns are the coordinates; if its rows are points, give ",
                    new PointAdvice(head).options(options),
                    "; if it is a matrix, give ",
                    Option.FORMAT.to("matrix"),
                    "; to cluster a graph, use linkage");
        }
        InputKind.EDGE_TABLE.check(options);
        try {
            TableKind kind = new EdgeChoice(head, counts, context).choose(extension, nothingSaysEdges(), earlier);
            if (kind instanceof TableKind.Edges edges) {
                show(head, edges.roles()::roleOf);
            }
            return kind;
        } catch (BadInput fault) {
            throw head.withHeaderAdvice(fault, options);
        }
    }

    private TableKind shown(TableKind.Points points) {
        InputKind.POINT_TABLE.check(options);
        Set<Integer> coordinates = new HashSet<>(points.coordinates());
        show(
                points.head(),
                column -> !coordinates.contains(column)
                        ? ""
                        : !points.isGeographic()
                                ? "coordinate"
                                : column == points.coordinates().get(0) ? "latitude" : "longitude");
        return points;
    }

    private void show(TableHead head, IntFunction<String> roles) {
        context.findings().preview(() -> TablePreview.of(head, roles, options.has(ReadOptions.Mode.INSPECTS)));
    }
}
