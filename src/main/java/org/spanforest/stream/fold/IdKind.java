package org.spanforest.stream.fold;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.spanforest.io.read.vertices.VertexNumberer;
import org.spanforest.text.Escapes;

/** The two types of a caller's own ids. Users store the names, so they must stay. */
public enum IdKind {
    LONG(Long.class),
    TEXT(String.class);

    public final Class<?> type;

    IdKind(Class<?> type) {
        this.type = type;
    }

    /** Refuses a string that UTF-8 would make equal to another. */
    void check(Object id) {
        if (this == TEXT && !isWellFormed((String) id)) {
            throw new IllegalArgumentException(
                    "the id " + Escapes.excerpt((String) id) + " has half of a surrogate pair");
        }
    }

    /** Returns a long that stands for an id: the id itself, or the vertex of a text. */
    long key(Object id, VertexNumberer vertices) {
        return this == LONG ? (Long) id : vertices.keyed(((String) id).getBytes(UTF_8));
    }

    void number(long[] keys, int count, int[] numbers, VertexNumberer vertices) {
        if (this == LONG) {
            vertices.integers(keys, count, numbers);
        } else {
            for (int index = 0; index < count; index++) {
                numbers[index] = (int) keys[index];
            }
        }
    }

    Object id(int vertex, VertexNumberer vertices) {
        return this == LONG ? (Object) vertices.id(vertex) : vertices.name(vertex);
    }

    int compare(int one, int other, VertexNumberer vertices) {
        return this == LONG
                ? Long.compare(vertices.id(one), vertices.id(other))
                : vertices.name(one).compareTo(vertices.name(other));
    }

    private static boolean isWellFormed(String text) {
        for (int index = 0; index < text.length(); index++) {
            if (Character.isSurrogate(text.charAt(index))
                    && !Character.isSupplementaryCodePoint(text.codePointAt(index++))) {
                return false;
            }
        }
        return true;
    }
}
