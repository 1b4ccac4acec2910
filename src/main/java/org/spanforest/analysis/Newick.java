package org.spanforest.analysis;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.spanforest.text.Escapes;

/** Writes a merge table as a tree in Newick format, without recursion, since a chain of merges can be of any depth. */
final class Newick {
    private Newick() {}

    static String of(double[][] table, IntFunction<String> labels) {
        int leaves = table.length + 1;
        StringBuilder text = new StringBuilder();
        // Each entry is a cluster, and how many of its two branches have been written.
        Deque<int[]> path = new ArrayDeque<>(List.of(new int[] {2 * leaves - 2, 0}));
        while (!path.isEmpty()) {
            int[] visit = path.element();
            int cluster = visit[0];
            if (cluster >= leaves && visit[1] < 2) {
                text.append(visit[1] == 0 ? '(' : ',');
                path.push(new int[] {(int) table[cluster - leaves][visit[1]++], 0});
                continue;
            }
            path.pop();
            text.append(cluster < leaves ? quoted(labels.apply(cluster)) : ")");
            if (!path.isEmpty()) {
                text.append(':')
                        .append(table[path.element()[0] - leaves][2]
                                - (cluster < leaves ? 0 : table[cluster - leaves][2]));
            }
        }
        return text.append(";\n").toString();
    }

    /** Quotes a label unless it is plain. Without quotes, a Newick reader turns even an underscore into a blank. */
    private static String quoted(String label) {
        boolean plain = label.chars().allMatch(next -> Character.isLetterOrDigit(next) || next == '.' || next == '-');
        return plain ? label : "'" + Escapes.oneLine(label).replace("'", "''") + "'";
    }
}
