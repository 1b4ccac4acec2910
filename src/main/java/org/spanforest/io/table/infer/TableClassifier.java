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
 * Decides whether a table holds edges, points, a matrix or something else, by asking the other classes of this package
 * in turn. The {@linkplain org.spanforest.io.table.infer package's comment} lists the decisions in order.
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

    /**
     * Classifies the table from a sample, without moving the cursor. {@code earlier} is the last table of edges that
     * was read, of which this file may be a further part.
     */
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

    /**
     * Returns whether to look for adjacency lists and the like. A caller who needs points gets advice on points
     * instead.
     */
    private boolean mayBeOtherGraphFile() {
        return nothingSaysEdges() && !options.has(ReadOptions.Mode.NEEDS_DISTANCES);
    }

    private boolean isMatrix() {
        // If the user says that the format is CSV or TSV, three columns are edges, even if they could be a matrix.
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
            return plainPoints(head, mayBePoints && counts.rows() == 0);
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

    private TableKind plainPoints(TableHead head, boolean possible) {
        TableKind.Points points = possible ? PointChoice.ofPlainNumbers(head, context) : null;
        if (points == null) {
            throw BadInput.ambiguous(
                    0,
                    "no names say which columns are the coordinates; if its rows are points, give ",
                    new PointAdvice(head).options(options),
                    "; if it is a matrix, give ",
                    Option.FORMAT.to("matrix"),
                    "; if it is a graph, give --graph");
        }
        return shown(points);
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
