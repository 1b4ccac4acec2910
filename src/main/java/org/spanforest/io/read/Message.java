package org.spanforest.io.read;

import java.util.List;

/** Words that may name options: by their flags for the command line, and by their methods for the library. */
public record Message(String withFlags, String withMethods) {
    /** Joins texts, numbers, options and other messages. */
    public static Message of(Object... parts) {
        Message joined = new Message("", "");
        for (Object part : parts) {
            Message next = part instanceof Option option
                    ? new Message(option.flag(), option.method())
                    : part instanceof Message message ? message : new Message(part.toString(), part.toString());
            joined = new Message(joined.withFlags + next.withFlags, joined.withMethods + next.withMethods);
        }
        return joined;
    }

    public static Message anyOf(List<Message> choices) {
        return choices.stream()
                .reduce((earlier, later) -> of(earlier, ", or ", later))
                .orElseThrow();
    }

    /** Returns this advice and another, to be given together. */
    public Message and(Message other) {
        return new Message(withFlags + " " + other.withFlags, withMethods + "." + other.withMethods);
    }
}
