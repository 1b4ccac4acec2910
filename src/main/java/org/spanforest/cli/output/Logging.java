package org.spanforest.cli.output;

import org.slf4j.LoggerFactory;

/** Sets up logging before the first logger is made. */
public final class Logging {
    /** How much is logged. */
    public enum Level {
        NOTHING,
        WARNINGS,
        PROGRESS,
        EVERYTHING
    }

    private Logging() {}

    public static void configure(Level level) {
        if (level == Level.NOTHING && System.getProperty("logback.configurationFile") == null) {
            // Starting Logback only to keep it quiet takes longer than solving a small graph.
            System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
            System.setProperty("slf4j.internal.verbosity", "WARN");
        }
        System.setProperty(
                "log.spanforest", level == Level.EVERYTHING ? "DEBUG" : level == Level.PROGRESS ? "INFO" : "WARN");
        System.setProperty("log.others", level == Level.EVERYTHING ? "INFO" : level == Level.PROGRESS ? "WARN" : "OFF");
        if (level != Level.NOTHING) {
            // Akka's threads would race to start Logback, and SLF4J would complain of that.
            LoggerFactory.getILoggerFactory();
        }
    }
}
