package org.spanforest.access;

import java.lang.reflect.Field;

/**
 * Finds the accessor of a subject such as {@code graph} or {@code io}.
 *
 * <p>Java has no access level for "this module, but not its users", and a public member would put internal types into
 * the API. So each subject has one interface in its {@code access} package, which lists what the module may call. A
 * class of the subject's API implements it, and keeps the instance in a private constant named {@code ACCESSOR}.
 * The interface has no default method: with one, two threads that initialise it and that class could deadlock.
 */
public final class Accessors {
    private Accessors() {}

    /** Returns the value of the constant {@code ACCESSOR} in {@code owner}. */
    public static <T> T find(Class<?> owner, Class<T> type) {
        try {

            Field constant = owner.getDeclaredField("ACCESSOR");
            constant.setAccessible(true);
            return type.cast(constant.get(null));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(owner + " has no accessor", missing);
        }
    }
}
