package org.spanforest.access;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets one package of this module call the package-private members of an API class in another, as the JDK's shared
 * secrets do. Java has no such access level, and a public member would put internal types into the API.
 *
 * <p>An API class registers one accessor while it is initialised, and nothing changes it afterwards. An accessor's
 * interface lies beneath that class's package, and takes the API's types as parameters, so that no imports form a
 * cycle.
 */
public final class Accessors {
    private static final Map<Class<?>, Object> BY_OWNER = new ConcurrentHashMap<>();

    private Accessors() {}

    public static void register(Class<?> owner, Object accessor) {
        BY_OWNER.put(owner, accessor);
    }

    /** Returns the accessor that a class has registered, as the interface that the caller names. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A class token cannot hold type arguments.
    public static <T> T of(Class<?> owner) {
        try {
            MethodHandles.lookup().ensureInitialized(owner);
        } catch (IllegalAccessException notPublic) {
            throw new IllegalArgumentException(owner + " is no class of the API", notPublic);
        }
        return (T) requireNonNull(BY_OWNER.get(owner));
    }
}
