package org.spanforest.io.table.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.FileReport;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadContext;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.read.scan.IntegerIds;
import org.spanforest.io.table.layout.SampleRow;
import org.spanforest.io.table.layout.TableCounts;
import org.spanforest.io.table.layout.TableHead;
import org.spanforest.io.table.layout.TableSample;
import org.spanforest.text.Escapes;

/**
 * Chooses the source, target and weight columns of a list of edges. The user's options come first, then the roles of an
 * earlier part of the same table, and then {@link EndChoice} and {@link WeightColumn}.
 */
final class EdgeChoice {
    private static final int UNSET = -1;
    private static final int READINGS_SHOWN = 4;

    private final TableHead head;
    private final TableCounts counts;
    private final ReadContext context;
    private final ReadOptions options;
    private final List<ColumnProfile> profiles = new ArrayList<>();

    /** This has the table's columns, with no roles yet. */
    private final ColumnRoles open;

    EdgeChoice(TableHead head, TableCounts counts, ReadContext context) {
        this.head = head;
        this.counts = counts;
        this.context = context;
        options = context.options();
        int width = Math.max(2, head.width());
        // If any row has a weight, the rows that have none are missing theirs.
        width += width == 2 && head.names().isEmpty() && head.data().stream().anyMatch(row -> row.filled() > 2) ? 1 : 0;
        StringBuilder kinds = new StringBuilder();
        for (int column = 0; column < width; column++) {
            profiles.add(new ColumnProfile(head, column));
            kinds.append(profiles.get(column).letter());
        }
        open = new ColumnRoles(
                head.sample().separator(), head.names(), kinds.toString(), UNSET, UNSET, WeightChoice.NONE);
    }

    /**
     * Returns the edges' roles, or what else the table is. {@code mayBeOther} is true if no option says that the rows
     * are edges.
     */
    TableKind choose(String extension, boolean mayBeOther, @Nullable FileReport earlier) {
        boolean dictionaries = !head.hasHeaderRow() && TableSample.mostly(head.data(), SampleRow::hasAttributes);
        if (dictionaries || (head.data().isEmpty() && head.names().isEmpty())) {
            ColumnRoles plain =
                    new ColumnRoles(open.separator(), List.of(), dictionaries ? "---" : "--", 0, 1, WeightChoice.NONE);
            return new TableKind.Edges(head, counts, plain, dictionaries, Set.of(), null);
        }
        boolean fixed = counts.fixesColumns(head);
        ColumnRoles continued = earlier == null || fixed ? null : continuing(earlier);
        if (continued != null) {
            return edges(continued, false, null);
        }
        ColumnRoles given = given(extension, fixed);
        return given.source() != UNSET && given.target() != UNSET
                ? weighted(given, null)
                : findEnds(given, fixed, mayBeOther && !(fixed && counts.declaresAGraph()));
    }

    private TableKind findEnds(ColumnRoles given, boolean fixed, boolean mayBeOther) {
        EndChoice.Readings byName = new EndChoice(profiles, given.weight())
                .byName(head.names(), head.sample().isComplete());
        List<ColumnPair> named = agreeing(byName.pairs(), given);
        boolean plain = !head.hasHeaderRow() && (fixed || options.is(Option.FORMAT, "edges"));
        EndChoice.Readings readings = !named.isEmpty() || plain
                ? new EndChoice.Readings(named, named.isEmpty() || byName.isCertain())
                : byValue(given);
        ColumnRoles roles = readings.pairs().isEmpty()
                ? withFirstFree(given)
                : with(readings.pairs().get(0), given);
        boolean isInDoubt = named.isEmpty() && mayBeOther;
        TableKind.Other other = isInDoubt ? new NonEdgeTables(head, profiles, options).find(roles) : null;
        if (other != null) {
            return other;
        }
        PointSigns signs = mayBeOther && !head.sample().hasEndNames(options) ? pointSigns(roles) : null;
        try {
            checkEnds(roles, readings, isInDoubt);
            return weighted(roles, isInDoubt ? signs : null);
        } catch (BadInput fault) {
            throw signs == null ? fault : signs.withAdvice(fault, options);
        }
    }

    /** Returns null if the caller could not use points, or the user has named a weight. */
    private @Nullable PointSigns pointSigns(ColumnRoles roles) {
        return options.has(ReadOptions.Mode.TAKES_DISTANCES)
                        && !options.has(Option.WEIGHT)
                        && !options.has(Option.BIPARTITE)
                ? new PointSigns(
                        head,
                        profiles,
                        new ColumnPair(profiles.get(roles.source()), profiles.get(roles.target())),
                        counts)
                : null;
    }

    private TableKind weighted(ColumnRoles roles, @Nullable PointSigns signs) {
        int weight = options.has(Option.WEIGHT)
                ? roles.weight()
                : new WeightColumn(head, profiles, roles).choose(counts, context);
        return edges(roles.with(roles.source(), roles.target(), weight), true, signs);
    }

    private TableKind.Edges edges(ColumnRoles roles, boolean isFirstPart, @Nullable PointSigns signs) {
        context.findings().settle(roles.endsAdvice());
        context.findings().settle(roles.weightAdvice(roles.weight()));
        if (isFirstPart && !options.has(Option.BIPARTITE) && !counts.isKonect() && hasTwoKindsOfIds(roles)) {
            context.findings()
                    .guessBetween(
                            "the same id means the same vertex under "
                                    + Escapes.excerpt(roles.names().get(roles.source())) + " and "
                                    + Escapes.excerpt(roles.names().get(roles.target())),
                            Option.BIPARTITE.to(false),
                            Option.BIPARTITE.to(true));
        }
        boolean watching = !options.has(Option.WEIGHT);
        return new TableKind.Edges(
                head,
                counts,
                roles,
                false,
                watching ? new WeightColumn(head, profiles, roles).watched(roles.weight()) : Set.of(),
                signs);
    }

    /** Returns the roles of an earlier table if this is a further part of it, and otherwise null. */
    private @Nullable ColumnRoles continuing(FileReport earlier) {
        ColumnRoles roles = earlier.roles();
        if (roles == null
                || !open.couldContinue(roles)
                || (!head.names().isEmpty() && roles.names().isEmpty())
                || open.fillsColumnLeftEmptyBy(roles)) {
            return null;
        }
        boolean customary = roles.source() + roles.target() == 1 && (roles.weight() == 2 || roles.width() == 2);
        if (head.names().isEmpty() && !roles.names().isEmpty() && !customary && !options.choosesAnEnd()) {
            context.findings()
                    .guess(
                            "it has no header, and was given the columns of " + earlier.name() + "; give ",
                            roles.advice(),
                            " if that is right");
        }
        return new ColumnRoles(
                open.separator(), roles.names(), open.kinds(), roles.source(), roles.target(), roles.weight());
    }

    /** Returns the roles that the user or the format chose. */
    private ColumnRoles given(String extension, boolean fixed) {
        int weight = options.is(Option.WEIGHT, Option.NONE) ? UNSET : asked(Option.WEIGHT);
        int source = asked(Option.SOURCE);
        int target = asked(Option.TARGET);
        if ((source != UNSET && (source == target || source == weight)) || (target != UNSET && target == weight)) {
            throw new BadInput(
                    0, "", Option.SOURCE, ", ", Option.TARGET, " and ", Option.WEIGHT, " must be different columns");
        }
        if (head.names().size() == 1 || (weight != UNSET && open.width() < 3)) {
            throw new BadInput(0, "there are too few columns for a source, a target and that weight");
        }
        boolean sif = extension.equals("sif") && !fixed && weight == UNSET && hasKindBetweenEnds();
        return sif ? open.with(0, 2, weight) : open.with(source, target, weight);
    }

    /** Returns whether the rows are as in Cytoscape's SIF, with the kind of an interaction between its ends. */
    private boolean hasKindBetweenEnds() {
        return open.width() == 3
                && head.names().isEmpty()
                && !options.choosesAnEnd()
                && !profiles.get(1).isNumeric()
                && profiles.get(2).kind == profiles.get(0).kind;
    }

    /** Returns the column that an option names or numbers, or {@link #UNSET} if it was not given. */
    private int asked(Option option) {
        String wanted = options.get(option);
        if (wanted == null) {
            return UNSET;
        }
        long number = IntegerIds.canonical(wanted).orElse(0);
        int column =
                number >= 1 && number <= open.width() ? (int) number - 1 : ColumnNames.indexOf(head.names(), wanted);
        if (column < 0) {
            String known = head.names().isEmpty()
                    ? "the file has no header, and columns 1 to " + open.width()
                    : "the columns are " + WeightChoice.list(head.names());
            throw new BadInput(0, "", option, " " + Escapes.excerpt(wanted) + " is not a column; " + known);
        }
        return column;
    }

    private EndChoice.Readings byValue(ColumnRoles given) {
        // In a table such as {@code name,weight}, the second column is no target: a column is missing.
        if (head.hasHeaderRow()
                && open.width() == 2
                && !options.choosesAnEnd()
                && (ColumnNames.isNamedAsWeight(profiles.get(1).name)
                        || (profiles.get(1).kind == ColumnProfile.Kind.FRACTION
                                && !profiles.get(0).isNumeric()))) {
            throw BadInput.ambiguous(
                    0,
                    "the column " + Escapes.excerpt(profiles.get(1).name)
                            + " looks like a weight, which leaves only one column for the two ends; if it"
                            + " holds vertices, give ",
                    Option.TARGET.to(2));
        }
        EndChoice.Readings found = new EndChoice(profiles, given.weight()).byValue();
        return new EndChoice.Readings(agreeing(found.pairs(), given), found.isCertain());
    }

    /**
     * Refuses the table if more than one pair could be the ends, or if it has no header and later columns were chosen
     * without evidence. Any other uncertain choice is reported as a guess.
     */
    private void checkEnds(ColumnRoles roles, EndChoice.Readings readings, boolean needsEvidence) {
        List<ColumnPair> pairs = readings.pairs();
        if (pairs.size() > 1) {
            throw BadInput.ambiguous(
                    0,
                    "more than one pair of columns could be the ends; give ",
                    Message.anyOf(pairs.stream()
                            .limit(READINGS_SHOWN)
                            .map(pair -> withLikelyWeight(with(pair, roles)).advice())
                            .toList()));
        }
        int last = Math.max(roles.source(), roles.target());
        boolean passesOver = last > (roles.weight() != UNSET && roles.weight() < last ? 2 : 1);
        boolean unfounded =
                needsEvidence && passesOver && !pairs.isEmpty() && !pairs.get(0).looksLikeOneVertexSet();
        if (unfounded && head.names().isEmpty()) {
            throw BadInput.ambiguous(
                    0,
                    "no two columns look like the ends of edges; give ",
                    withLikelyWeight(roles).advice());
        }
        if (!readings.isCertain() || unfounded) {
            context.findings()
                    .guessBetween(
                            "the ends were taken to be " + ColumnNames.describe(head.names(), roles.source()) + " and "
                                    + ColumnNames.describe(head.names(), roles.target()),
                            roles.endsAdvice(),
                            Message.of("other columns"));
        }
    }

    private ColumnRoles withLikelyWeight(ColumnRoles roles) {
        List<Integer> weights = options.has(Option.WEIGHT)
                ? List.of(roles.weight())
                : new WeightColumn(head, profiles, roles).candidates();
        return roles.with(roles.source(), roles.target(), weights.isEmpty() ? WeightChoice.NONE : weights.get(0));
    }

    /** Returns whether the ends are numbers under names such as {@code userId} and {@code movieId}. */
    private boolean hasTwoKindsOfIds(ColumnRoles roles) {
        ColumnPair ends = new ColumnPair(profiles.get(roles.source()), profiles.get(roles.target()));
        List<String> names = List.of(ends.source().name, ends.target().name);
        boolean ids = names.stream()
                        .allMatch(name -> ColumnNames.isId(name)
                                && ColumnNames.words(name).size() > 1)
                || (names.get(0).matches("(?i)(user|customer)(id)?")
                        && names.get(1).matches("(?i)(item|movie|product)(id)?"));
        return ids
                && ends.isWhole()
                && ends.source().rangeOverlap(ends.target()) > 0
                && !ends.isTree()
                && Arrays.stream(EndNames.Certainty.values())
                        .allMatch(certainty -> EndNames.pairs(names, certainty).isEmpty());
    }

    /**
     * Returns the pairs that contain the end that the user chose, with source and target swapped where that is needed.
     */
    private static List<ColumnPair> agreeing(List<ColumnPair> pairs, ColumnRoles given) {
        List<ColumnPair> kept = new ArrayList<>();
        for (ColumnPair pair : pairs) {
            if (pair.target().index == given.source() || pair.source().index == given.target()) {
                kept.add(new ColumnPair(/* source= */ pair.target(), /* target= */ pair.source()));
            } else if (pair.source().index == given.source()
                    || pair.target().index == given.target()
                    || (given.source() == UNSET && given.target() == UNSET)) {
                kept.add(pair);
            }
        }
        return kept;
    }

    private static ColumnRoles with(ColumnPair ends, ColumnRoles roles) {
        return roles.with(ends.source().index, ends.target().index, roles.weight());
    }

    private ColumnRoles withFirstFree(ColumnRoles given) {
        boolean rowNames = !head.names().isEmpty()
                && open.width() > 3
                && head.names().get(0).isEmpty();
        PrimitiveIterator.OfInt free = IntStream.range(rowNames ? 1 : 0, open.width())
                .filter(column -> given.roleOf(column).isEmpty())
                .iterator();
        int source = given.source() == UNSET ? free.nextInt() : given.source();
        return given.with(source, given.target() == UNSET ? free.nextInt() : given.target(), given.weight());
    }
}
