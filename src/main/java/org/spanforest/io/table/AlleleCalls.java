package org.spanforest.io.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.spanforest.io.read.scan.WeightText;

/** The cells of an allele profile, as chewBBACA and other callers write them. */
public final class AlleleCalls {
    private static final Set<String> NO_CALLS =
            Set.of("LNF", "PLNF", "PLOT", "PLOT3", "PLOT5", "LOTSC", "NIPH", "NIPHEM", "ALM", "ASM", "PAMA");
    private static final String INFERRED = "INF-";

    /** A number, a checksum or a UUID in hexadecimal, or a longer hash in base 64. */
    private static final Pattern USUAL = Pattern.compile("\\d++|[-\\p{XDigit}]{8,}+|(?=\\D*+\\d)[-\\w+/=]{20,}+");

    private AlleleCalls() {}

    /**
     * Returns whether a cell is a caller's code: one for a missing call, such as {@code LNF}, or for a new allele, such
     * as {@code INF-12}.
     */
    public static boolean isCode(String cell) {
        return NO_CALLS.contains(cell) || cell.startsWith(INFERRED) || (!cell.isEmpty() && WeightText.isMissing(cell));
    }

    /** Returns the allele that a cell calls, or an empty text if it calls none. */
    public static String allele(String cell) {
        String plain = cell.startsWith(INFERRED) ? cell.substring(INFERRED.length()) : cell;
        // A star marks an allele that is not in the shared schema, and pandas turns a column with gaps into floats.
        plain = plain.substring(plain.startsWith("*") ? 1 : 0, plain.length() - (plain.endsWith(".0") ? 2 : 0));
        // GrapeTree takes 0, - and N for no call, in either case.
        String upper = plain.toUpperCase(Locale.ROOT);
        return upper.equals("0") || upper.equals("N") || NO_CALLS.contains(upper) || WeightText.isMissing(plain)
                ? ""
                : plain;
    }

    /**
     * Returns whether an allele is written as callers write one: as a positive number, or as a hash of its sequence.
     */
    public static boolean isUsual(String allele) {
        return USUAL.matcher(allele).matches();
    }
}
