package org.spanforest.graph.access;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * Calls a package-private member of an API class from another of this module's packages. Java has no such access
 * level, and a public member would put internal types into the API. Method handles would add to every start.
 */
public final class Friend<R> {
    private final Executable member;
    private final Class<R> result;

    private Friend(Executable member, Class<R> result) {
        member.setAccessible(true);
        this.member = member;
        this.result = result;
    }

    public static <R> Friend<R> constructor(Class<R> owner, Class<?>... parameters) {
        try {
            return new Friend<>(owner.getDeclaredConstructor(parameters), owner);
        } catch (NoSuchMethodException missing) {
            throw new LinkageError(missing.getMessage(), missing);
        }
    }

    public static <R> Friend<R> method(Class<R> result, Class<?> owner, String name, Class<?>... parameters) {
        try {
            return new Friend<>(owner.getDeclaredMethod(name, parameters), result);
        } catch (NoSuchMethodException missing) {
            throw new LinkageError(missing.getMessage(), missing);
        }
    }

    /** Calls a constructor or a static method. */
    public R call(Object... arguments) {
        return callOn(null, arguments);
    }

    public R callOn(@Nullable Object receiver, Object... arguments) {
        try {
            return result.cast(
                    member instanceof Constructor<?> constructor
                            ? constructor.newInstance(arguments)
                            : ((Method) member).invoke(receiver, arguments));
        } catch (ReflectiveOperationException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failed);
        }
    }
}
