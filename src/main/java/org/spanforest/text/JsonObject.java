package org.spanforest.text;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Builds a JSON object. A JSON library would add more to the start of every command than this takes to run. */
public final class JsonObject {
    private final StringJoiner members = new StringJoiner(", ", "{", "}");

    /** Numbers, booleans, lists, objects and null stay what they are. The rest, and non-finite numbers, become text. */
    public JsonObject put(String key, @Nullable Object value) {
        members.add(Escapes.json(key) + ": " + render(value));
        return this;
    }

    public static String render(@Nullable Object value) {
        if (value instanceof List<?> list) {
            StringJoiner items = new StringJoiner(", ", "[", "]");
            for (Object item : list) {
                items.add(render(item));
            }
            return items.toString();
        }
        boolean number = value instanceof Number amount && Double.isFinite(amount.doubleValue());
        boolean literal = value == null || number || value instanceof Boolean || value instanceof JsonObject;
        return literal ? String.valueOf(value) : Escapes.json(String.valueOf(value));
    }

    @Override
    public String toString() {
        return members.toString();
    }
}
