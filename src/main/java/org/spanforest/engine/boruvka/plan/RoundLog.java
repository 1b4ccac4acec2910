package org.spanforest.engine.boruvka.plan;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.spanforest.graph.Round;

/** Keeps the statistics of rounds, and tells the subscriber of each. It is used only between phases. */
public final class RoundLog {
    private final Plan plan;
    private final Consumer<Round> subscriber;
    private final List<Round> rounds = new ArrayList<>();
    private IntConsumer percentSubscriber = percent -> {};
    private int percent;
    private long since;
    private int components;

    public RoundLog(Plan plan, int vertices, Consumer<Round> subscriber) {
        this.plan = plan;
        this.subscriber = subscriber;
        components = vertices;
    }

    public void start() {
        since = System.nanoTime();
    }

    public void subscribe(IntConsumer toPercent) {
        percentSubscriber = toPercent;
    }

    /** Notes how much of the whole work is done, for a method that knows. */
    public void advance(long done, long whole) {
        int now = (int) (100 * done / Math.max(1, whole));
        if (now > percent) {
            percent = now;
            percentSubscriber.accept(now);
        }
    }

    /** Returns how many components the rounds so far have left. */
    public int components() {
        return components;
    }

    /** Ends a round. One that merged nothing is not listed, and its time goes to the next. */
    public void endRound(long edges, int componentsLeft) {
        if (componentsLeft == components) {
            return;
        }
        long now = System.nanoTime();
        Duration scan = plan.drain(Step.SCAN);
        Duration merge = plan.drain(Step.MERGE);
        Duration contract = plan.drain(Step.CONTRACT);
        Duration waiting =
                Duration.ofNanos(now - since).minus(scan).minus(merge).minus(contract);
        Round round = new Round(
                rounds.size() + 1, components, edges, components - componentsLeft, scan, merge, contract, waiting);
        rounds.add(round);
        components = componentsLeft;
        since = now;
        subscriber.accept(round);
    }

    public List<Round> rounds() {
        return List.copyOf(rounds);
    }
}
