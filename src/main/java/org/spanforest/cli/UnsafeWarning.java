package org.spanforest.cli;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;

/**
 * Agrona and Akka use {@code sun.misc.Unsafe}, of which Java 24 and later print a warning that the user can do nothing
 * about. The launcher turns it off by a JVM flag. A jar's manifest cannot hold that flag, so this does it instead.
 */
final class UnsafeWarning {
    private static final int FIRST_RELEASE_THAT_WARNS = 24;

    private UnsafeWarning() {}

    /** Tells the JDK that it has warned already. Returns false if this JDK keeps that fact elsewhere. */
    static boolean suppress() {
        try {
            if (Runtime.version().feature() >= FIRST_RELEASE_THAT_WARNS) {
                Field warned = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
                warned.setAccessible(true);
                warned.setBoolean(null, true);
            }
            return true;
        } catch (ReflectiveOperationException | InaccessibleObjectException unknownJdk) {
            return false;
        }
    }
}
