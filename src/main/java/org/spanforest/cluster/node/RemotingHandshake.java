package org.spanforest.cluster.node;

import akka.util.ByteString;

/**
 * Tells from a caller's bytes when it is past the handshake with Akka's remoting, which sets that no time limit. It
 * decides nothing about trust: remoting hangs up on a caller that sends data with no key.
 */
final class RemotingHandshake {
    private static final int TLS_HEADER = 5;
    private static final byte TLS_HANDSHAKE = 22;
    private static final byte TLS_DATA = 23;

    /** Remoting's first message is longer than this. */
    private static final int PLAIN_BYTES = 32;

    private static final int MAX_BYTES = 64 << 10;

    private final boolean tls;
    private ByteString sent = ByteString.emptyByteString();
    private boolean over;

    RemotingHandshake(boolean tls) {
        this.tls = tls;
    }

    boolean startsWith(byte first) {
        return first == (tls ? TLS_HANDSHAKE : 'A');
    }

    /** Returns true once, for the bytes that complete it. */
    boolean endsWith(ByteString more) {
        if (over || sent.size() > MAX_BYTES) {
            return false;
        }
        sent = sent.concat(more).compact();
        over = tls ? hasWholeDataRecord() : sent.size() >= PLAIN_BYTES;
        return over;
    }

    private boolean hasWholeDataRecord() {
        for (int start = 0; start + TLS_HEADER <= sent.size(); ) {
            int end =
                    start + TLS_HEADER + Short.toUnsignedInt(sent.asByteBuffer().getShort(start + 3));
            if (sent.apply(start) == TLS_DATA) {
                return end <= sent.size();
            }
            start = end;
        }
        return false;
    }
}
