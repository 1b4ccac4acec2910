package consumer;

import org.slf4j.LoggerFactory;

/** A host that logs. It prints nothing if SLF4J's version does not suit its back end. */
public final class Logs {
    private Logs() {}

    public static void main(String[] args) {
        LoggerFactory.getLogger(Logs.class).warn("the host's own line");
        ThreadsOnly.main(args);
    }
}
