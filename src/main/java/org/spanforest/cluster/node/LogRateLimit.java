package org.spanforest.cluster.node;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/**
 * Lets each logger write only so many warnings and errors in a minute, since a stranger at the port can cause them.
 * {@code config/logback.xml} names this class.
 */
public final class LogRateLimit extends TurboFilter {
    static final int LINES = 20;

    private static final long MINUTE_MILLIS = 60_000;
    private static final String NOTICE = "Further warnings and errors from here are dropped for up to a minute";

    private final LongSupplier millis;
    private final Map<String, Integer> linesByLogger = new HashMap<>();
    private long minute;

    public LogRateLimit() {
        this(KnownNodes::now);
    }

    LogRateLimit(LongSupplier millis) {
        this.millis = millis;
    }

    /** Without a format, the caller only asks whether the level is on. */
    @Override
    public FilterReply decide(
            @Nullable Marker marker,
            Logger logger,
            Level level,
            @Nullable String format,
            Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        if (format == null || !level.isGreaterOrEqual(Level.WARN) || format.equals(NOTICE)) {
            return FilterReply.NEUTRAL;
        }
        int lines = count(logger.getName());
        if (lines == LINES + 1) {
            logger.warn(NOTICE);
        }
        return lines > LINES ? FilterReply.DENY : FilterReply.NEUTRAL;
    }

    private synchronized int count(String logger) {
        long now = millis.getAsLong() / MINUTE_MILLIS;
        if (now != minute) {
            minute = now;
            linesByLogger.clear();
        }
        return linesByLogger.merge(logger, 1, Integer::sum);
    }
}
