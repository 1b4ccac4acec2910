package org.spanforest.io.table;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spanforest.graph.Metric;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;
import org.spanforest.io.read.BadInput;
import org.spanforest.io.read.Findings;
import org.spanforest.io.read.Message;
import org.spanforest.io.read.Option;
import org.spanforest.io.read.ReadOptions;

/**
 * Decides which of a file's rows become points, and accounts for all the others. A row without a usable point is
 * refused only at the end of the file, since the other rows show whether it is one bad row or a wrong reading.
 */
public final class PointFilter {
    private final ReadOptions options;
    private final Findings findings;
    private final Measure measure;
    private final LatitudesAndLongitudes places;
    private final AlleleProfiles profiles;

    private long kept;
    private long unusable;
    private long poorlyCalled;
    private @Nullable BadInput firstFault;

    public PointFilter(ReadOptions options, Findings findings, Metric metric) {
        this.options = options;
        this.findings = findings;
        measure = Measure.of(metric);
        places = new LatitudesAndLongitudes(options);
        profiles = new AlleleProfiles(options);
        Map.of(Option.RADIANS, Metric.HAVERSINE, Option.MIN_CALLED, Metric.ALLELES, Option.NO_CALL, Metric.ALLELES)
                .forEach((option, needed) -> {
                    if (options.has(option) && metric != needed) {
                        throw new BadInput(0, "", option, " goes with ", Option.METRIC.to(needed));
                    }
                });
    }

    public AlleleProfiles profiles() {
        return profiles;
    }

    /**
     * Returns whether the values from {@code from} on are a usable point. Radians become degrees in place.
     *
     * @param fault makes the error for this row from its cause
     * @param naming returns a supplier of this row's label, which is called once the whole file has been read
     */
    public boolean keeps(
            double[] values,
            int from,
            int dimensions,
            Function<String, BadInput> fault,
            Supplier<Supplier<String>> naming) {
        if (measure == Measure.GREAT_CIRCLE) {
            places.accept(values, from);
        } else if (measure == Measure.ALLELES && !profiles.keeps(values, from, dimensions, naming)) {
            poorlyCalled++;
            return false;
        }
        String cause = PointSpace.fault(values, from, dimensions, measure);
        if (cause != null) {
            reject(fault.apply(cause));
            return false;
        }
        kept++;
        return true;
    }

    /** Counts a row that has no usable point. The fault must have its line. */
    public void reject(BadInput fault) {
        unusable++;
        firstFault = firstFault == null ? fault : firstFault;
    }

    long kept() {
        return kept;
    }

    /**
     * Refuses the file or reports on it, and returns how many rows were left out.
     *
     * @param otherOrder chooses a latitude and a longitude in the other order, if an option can
     */
    public long finish(@Nullable Message otherOrder) {
        Message remedy = places.remedyForRange(otherOrder);
        if (firstFault != null && (!options.is(Option.SKIP_MISSING, true) || (kept == 0 && remedy != null))) {
            throw firstFault.adding(
                    "; ",
                    remedy != null ? remedy : Message.of("give ", Option.SKIP_MISSING.to(true), " to drop such rows"));
        }
        if (kept == 0) {
            throw poorlyCalled > 0
                    ? new BadInput(0, "no profile has as many of its loci called as ", Option.MIN_CALLED, " asks for")
                    : new BadInput(
                            0, unusable == 0 ? "it is empty, or has no points" : "no row has all its coordinates");
        }
        if (remedy != null) {
            findings.warn("rows were dropped for their latitudes or longitudes; ", remedy);
        }
        if (unusable > 0) {
            findings.note("skipped " + unusable + " of " + (kept + unusable + poorlyCalled)
                    + " rows, which have no usable point");
        }
        profiles.report(findings);
        return unusable + poorlyCalled;
    }

    /** GeoJSON needs no such warning, since its specification says degrees. */
    public void warnOfRadians() {
        places.warnOfRadians(findings);
    }
}
