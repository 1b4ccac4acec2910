package org.spanforest.cli.output;

import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears only on a terminal, and only once the work has taken a while. Not thread-safe. */
public final class Progress implements AutoCloseable {
    public static final long UNKNOWN = -1;

    private static final long DELAY_NANOS = 500_000_000;
    private static final int WIDTH = 78;

    private final Console console;
    private final String task;
    private final boolean bytes;
    private final long started = System.nanoTime();
    private @Nullable ProgressBar bar;
    private long done;

    public Progress(Console console, String task, boolean bytes) {
        this.console = console;
        this.task = task;
        this.bytes = bytes;
    }

    public void advance(long more, long total) {
        set(done + more, total);
    }

    public void set(long now, long total) {
        done = now;
        if (bar == null && console.showsProgress() && System.nanoTime() - started > DELAY_NANOS) {
            bar = open(total);
        }
        if (bar != null) {
            bar.maxHint(total).stepTo(done);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            console.showOnError("\r" + " ".repeat(WIDTH) + "\r");
        }
    }

    private ProgressBar open(long total) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .startsFrom(done, Duration.ofNanos(System.nanoTime() - started))
                .setUnit(bytes ? " MiB" : "", bytes ? 1 << 20 : 1)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .continuousUpdate()
                .setConsumer(new DelegatingProgressBarConsumer(line -> console.showOnError("\r" + line), WIDTH))
                .build();
    }
}
