package org.spanforest.io.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;
import org.spanforest.io.table.infer.WeightChoice;
import org.spanforest.text.Escapes;
import org.spanforest.text.Listing;

/**
 * Turns the cells of allele profiles into numbers, and watches for what makes their distances misleading. Two profiles
 * are compared only where both have a call, so a profile with few calls is near to every other. And a marker of no
 * call that is taken for an allele makes profiles differ where they do not.
 */
public final class AlleleProfiles {
    private static final double WELL_CALLED = 0.9;
    private static final int NAMES_SHOWN = 20;
    private static final int MARKERS_SHOWN = 5;

    private record PoorProfile(Supplier<String> name, int called, int loci) {}

    final Map<String, Double> numbersByAllele = new HashMap<>();

    private final ReadOptions options;
    private final double minCalled;
    private final Set<String> markers = new HashSet<>();

    private final Set<String> unusual = new LinkedHashSet<>();
    private final List<PoorProfile> poor = new ArrayList<>();

    AlleleProfiles(ReadOptions options) {
        this.options = options;
        String given = options.get(Option.MIN_CALLED);
        minCalled = given == null ? WELL_CALLED : Double.parseDouble(given);
        for (String marker :
                Objects.requireNonNullElse(options.get(Option.NO_CALL), "").split(",", -1)) {
            markers.add(AlleleCalls.allele(marker.strip()).toUpperCase(Locale.ROOT));
        }
        markers.remove("");
    }

    /** Returns a number that stands for a cell's allele, or 0 if the cell is no call. */
    public double numberOf(String cell) {
        String allele = AlleleCalls.allele(cell);
        return isCall(allele) ? numbersByAllele.computeIfAbsent(allele, unseen -> numbersByAllele.size() + 1.0) : 0;
    }

    /** Returns a value of a binary array, or 0 if it is a marker of no call. */
    public double numberOf(double value) {
        boolean isPlain = !Double.isFinite(value) || (value >= 0 && markers.isEmpty());
        return isPlain || isCall(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()) ? value : 0;
    }

    /**
     * Returns whether a profile has enough calls to be kept.
     *
     * @param naming is called only for a profile that will be reported, and returns a supplier of its final label
     */
    boolean keeps(double[] calls, int from, int loci, Supplier<Supplier<String>> naming) {
        int called = 0;
        for (int locus = from; locus < from + loci; locus++) {
            called += calls[locus] == 0 ? 0 : 1;
        }
        // A profile without any call is refused or skipped as unusable, unless the user has asked for a least fraction.
        if ((double) called / loci >= minCalled || (called == 0 && !options.has(Option.MIN_CALLED))) {
            return true;
        }
        poor.add(new PoorProfile(naming.get(), called, loci));
        return !options.has(Option.MIN_CALLED);
    }

    void report(Findings findings) {
        if (!unusual.isEmpty() && !options.is(Option.NO_CALL, Option.NONE)) {
            findings.warn(
                    "cells such as " + WeightChoice.list(List.copyOf(unusual)) + " were counted as alleles; give ",
                    Option.NO_CALL.to(String.join(",", markersWith(unusual))),
                    " if they mean no call, or else ",
                    Option.NO_CALL.to(Option.NONE));
        }
        if (poor.isEmpty()) {
            return;
        }
        String profiles = (poor.size() == 1 ? "1 profile" : poor.size() + " profiles") + " with under "
                + BigDecimal.valueOf(minCalled)
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "% of the loci called";
        if (options.has(Option.MIN_CALLED)) {
            findings.note("left out " + profiles + ": " + describePoorProfiles());
        } else {
            findings.warn(
                    profiles + " can seem near to any other: " + describePoorProfiles() + "; give ",
                    Option.MIN_CALLED.to(WELL_CALLED),
                    " to leave such profiles out, or ",
                    Option.MIN_CALLED.to(0),
                    " to keep them");
        }
    }

    private boolean isCall(String allele) {
        if (allele.isEmpty() || markers.contains(allele.toUpperCase(Locale.ROOT))) {
            return false;
        }
        if (unusual.size() < MARKERS_SHOWN && !AlleleCalls.isUsual(allele)) {
            unusual.add(allele);
        }
        return true;
    }

    /** Advice replaces the option that was given, so it repeats the markers that are known already. */
    private List<String> markersWith(Set<String> further) {
        return Stream.concat(Stream.ofNullable(options.get(Option.NO_CALL)), further.stream())
                .toList();
    }

    private String describePoorProfiles() {
        poor.sort(Comparator.comparingInt(PoorProfile::called));
        return Listing.of(
                poor,
                NAMES_SHOWN,
                ", ",
                profile -> Escapes.excerpt(profile.name().get()) + " (" + profile.called() + " of " + profile.loci()
                        + ")");
    }
}
