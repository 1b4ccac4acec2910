package org.spanforest.io.read;

import java.util.Locale;
import org.spanforest.text.Escapes;

/** An option of reading. Its name gives both its flag and its method of the reader. */
public enum Option {
    FORMAT,
    ENCODING,
    HEADER,
    SOURCE,
    TARGET,
    WEIGHT,
    BIPARTITE,
    POINTS,
    METRIC,
    LABEL,
    RADIANS,
    MIN_CALLED,
    NO_CALL,
    ZEROS,
    ONE_MINUS,
    NO_EDGE,
    DECIMAL_MARK,
    SKIP_MISSING,
    STRICT;

    /** As a weight, this makes each edge weigh 1. As a marker of no edge or of no call, it says that there is none. */
    public static final String NONE = "none";

    /** Returns the advice to give this option a value. */
    public Message to(Object value) {
        String text = value.toString();
        if (value instanceof Boolean on) {
            return new Message(on ? flag() : "--no-" + flag().substring(2), method() + "(" + on + ")");
        }
        boolean plain = text.chars().allMatch(next -> Character.isLetterOrDigit(next) || "_-.,".indexOf(next) >= 0);
        String word = plain ? text : "'" + text.replace("'", "'\\''") + "'";
        return new Message(flag() + (text.startsWith("-") ? "=" : " ") + word, method() + "(" + argument(text) + ")");
    }

    public String flag() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String method() {
        StringBuilder method = new StringBuilder("with");
        for (String word : name().split("_", -1)) {
            method.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
        }
        return method.toString();
    }

    private String argument(String value) {
        String constant = value.toUpperCase(Locale.ROOT);
        return switch (this) {
            case FORMAT -> "Format." + (value.equals("edges") ? "EDGE_LIST" : constant);
            case ENCODING -> "Charset.forName(\"" + value + "\")";
            case METRIC -> "Metric." + constant;
            case ZEROS -> "Zeros." + constant;
            case DECIMAL_MARK -> "'" + value + "'";
            case MIN_CALLED -> value;
            default -> Escapes.json(value);
        };
    }
}
