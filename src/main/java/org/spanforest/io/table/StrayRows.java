package org.spanforest.io.table;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.spanforest.common.text.Escapes;
import org.spanforest.io.bytes.BadInput;
import org.spanforest.io.edges.EdgeCollector;
import org.spanforest.io.edges.WeightChoice;
import org.spanforest.io.scan.Row;
import org.spanforest.io.scan.WeightText;

/** Recognises what people leave among the edges of a table: totals, units and Markdown. */
public final class StrayRows {
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt");
    private static final int LONGEST_TOTAL = 12;

    private StrayRows() {}

    /** Tests a name's first two bytes, which is quick, and which few names pass. */
    static boolean couldBeTotal(byte first, byte second, int length) {
        int start = (first | 0x20) << Byte.SIZE | (second | 0x20);
        return length <= LONGEST_TOTAL
                && (start == ('t' << Byte.SIZE | 'o')
                        || start == ('s' << Byte.SIZE | 'u')
                        || start >> Byte.SIZE == 'g');
    }

    static void checkVertex(String name, TableLayout layout, EdgeCollector collector) {
        if (isTotal(name)) {
            if (layout.hasIntegerEnds()) {
                throw totals();
            }
            collector.note(Escapes.excerpt(name) + " was taken as a vertex; if its row is a totals row, delete it");
        }
    }

    public static void refuseMarkdown(List<SampleRow> rows) {
        for (SampleRow row : rows) {
            if (isFence(row.get(0))) {
                throw fence().at(row.line());
            }
            String line = String.join("|", row.fields());
            if (line.contains("---") && line.contains("|") && line.matches("[-|: ]+")) {
                throw new BadInput(
                        row.line(), "this is the rule of a Markdown table; delete it, and the bars at the rows' ends");
            }
        }
    }

    /** Says what a row is that has been found to be no edge, if that can be told. */
    static BadInput explain(BadInput fault, Row row, TableLayout layout, boolean first) {
        if (fault.isTooLarge()) {
            return fault;
        }
        Columns columns = layout.columns();
        String weight = columns.weight() == WeightChoice.NONE ? "" : row.text(columns.weight());
        boolean noEnds =
                isNoVertex(row.text(columns.source()), layout) && isNoVertex(row.text(columns.target()), layout);
        if (isFence(row.text(0))) {
            return fence();
        }
        if (first && noEnds && !columns.names().isEmpty() && !weight.isEmpty() && !WeightText.isNumber(weight)) {
            return new BadInput("this is a units row, not an edge; delete it, or start it with '# '");
        }
        boolean total = row.texts().stream().anyMatch(StrayRows::isTotal) || (noEnds && WeightText.isNumber(weight));
        return total ? totals() : fault;
    }

    private static boolean isNoVertex(String text, TableLayout layout) {
        return WeightText.isMissing(text)
                || text.matches("(?i)[(\\[].*[)\\]]|-+|units?|text|string|id|name")
                || (layout.hasIntegerEnds() && !WeightText.isNumber(text));
    }

    private static boolean isTotal(String text) {
        return TOTALS.contains(text.toLowerCase(Locale.ROOT).replace(":", ""));
    }

    private static boolean isFence(String text) {
        return text.startsWith("```") || text.startsWith("~~~");
    }

    private static BadInput fence() {
        return new BadInput("this is a Markdown fence, not an edge; delete it");
    }

    private static BadInput totals() {
        return new BadInput("this is a totals row, not an edge; delete it, or start it with '# '");
    }
}
