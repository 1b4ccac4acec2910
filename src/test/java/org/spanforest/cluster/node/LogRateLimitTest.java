package org.spanforest.cluster.node;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LogRateLimitTest {
    @Test
    void floodIsCutShortWithANoticeAndHidesNothingElse() {
        AtomicLong millis = new AtomicLong();
        LoggerContext context = new LoggerContext();
        context.addTurboFilter(new LogRateLimit(millis::get));
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        lines.start();
        context.getLogger("ROOT").addAppender(lines);
        Logger port = context.getLogger("port");

        for (int line = 0; line < 1000 && port.isErrorEnabled(); line++) {
            port.error("flood {}", line);
        }
        port.info("progress");
        context.getLogger("cluster").warn("another logger");
        millis.set(60_000);
        port.warn("later");

        assertThat(lines.list.subList(LogRateLimit.LINES - 1, lines.list.size()))
                .map(ILoggingEvent::getFormattedMessage)
                .containsExactly(
                        "flood 19",
                        "Further warnings and errors from here are dropped for up to a minute",
                        "progress",
                        "another logger",
                        "later");
    }
}
