package org.spanforest.engine.scheduler;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** The library's log: SLF4J, which comes with Akka, or nothing in a host that has left both out. */
public final class Log {
    private static final boolean PRESENT = isPresent();

    private Log() {}

    static void debug(String jobId, Supplier<String> message) {
        if (PRESENT && Slf4j.LOGGER.isDebugEnabled()) {
            Slf4j.write(jobId, () -> Slf4j.LOGGER.debug(message.get()));
        }
    }

    public static void warn(@Nullable String jobId, String message, @Nullable Throwable cause) {
        try {
            if (PRESENT) {
                Slf4j.write(jobId, () -> Slf4j.LOGGER.warn(message, cause));
            }
        } catch (OutOfMemoryError | LinkageError full) {
            // If the heap is full the line is lost, but the thread that logged it goes on.
        }
    }

    private static boolean isPresent() {
        try {
            Class.forName("org.slf4j.LoggerFactory", false, Log.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    private static final class Slf4j {
        static final Logger LOGGER = LoggerFactory.getLogger(Job.class);

        static void write(@Nullable String jobId, Runnable statement) {
            if (jobId != null) {
                MDC.put(Job.MDC_KEY, jobId);
            }
            try {
                statement.run();
            } finally {
                MDC.remove(Job.MDC_KEY);
            }
        }
    }
}
