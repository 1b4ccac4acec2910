package org.spanforest.io.read.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Rounds long decimals, with FastDoubleParser where the host has it, and otherwise with the slower JDK. */
final class NearestDouble {
    private static final boolean FAST = isPresent("ch.randelshofer.fastdoubleparser.JavaDoubleParser");

    private NearestDouble() {}

    /** The bytes are known to be a decimal number. */
    static double parse(byte[] bytes, int from, int to, char mark) {
        if (FAST && mark == '.') {
            return ch.randelshofer.fastdoubleparser.JavaDoubleParser.parseDouble(bytes, from, to - from);
        }
        return Double.parseDouble(new String(bytes, from, to - from, US_ASCII).replace(mark, '.'));
    }

    private static boolean isPresent(String className) {
        try {
            Class.forName(className, false, NearestDouble.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }
}
