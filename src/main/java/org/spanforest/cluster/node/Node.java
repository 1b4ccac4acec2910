package org.spanforest.cluster.node;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spanforest.cluster.shards.ShardWork;

/**
 * Keeps a process in a cluster. Akka lets a member join only once, so a node that is downed, or that finds a greater
 * cluster than its own, starts a new {@link ClusterMember} and joins again. Nodes share no state, so nothing is lost.
 */
public final class Node {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    private static final long STEP_MILLIS = 100;

    /** This is long enough for the rest of its cluster to call a seed that has restarted. */
    private static final long LISTEN_MILLIS = 2000;

    /** This is long enough for a contact that was started at the same moment. */
    private static final long SEEK_MILLIS = 8000;

    private static final long RETRY_MILLIS = 2000;

    /** A cluster admits a restarted node only when it has downed all that are unreachable. */
    private static final long JOIN_MILLIS = 40_000;

    /** One answer may come from a member that has yet to hear of a change. */
    private static final int ANSWERS_TO_YIELD = 3;

    private final NodeSettings settings;
    private final ShardWork shards;
    private final KnownNodes knownNodes;
    private final NodeProber prober;
    private boolean wasUp;

    public Node(NodeSettings settings, ShardWork shards) {
        this.settings = settings;
        this.shards = shards;
        knownNodes = new KnownNodes(
                settings.address(),
                settings.contacts(),
                settings.config().getDuration("spanforest.cluster.forget-after"));
        prober = new NodeProber(knownNodes);
    }

    /** Returns when the process is told to stop. It fails only before {@code onUp}, which is called once. */
    public void serve(Runnable onUp) throws IOException, InterruptedException {
        while (true) {
            try (ClusterMember member = new ClusterMember(settings, shards, knownNodes)) {
                if (join(member)) {
                    if (!wasUp) {
                        onUp.run();
                    }
                    wasUp = true;
                    stay(member);
                }
                if (member.isExiting()) {
                    return;
                }
                LOG.info("Starting afresh, to join the cluster again");
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                if (!wasUp) {
                    throw failure;
                }
                LOG.warn("Starting afresh after {}", failure.toString());
                Thread.sleep(RETRY_MILLIS);
            }
        }
    }

    /** Joins the greatest cluster that answers, or else starts one. Returns false if this member should try no more. */
    private boolean join(ClusterMember member) throws IOException, InterruptedException {
        long started = KnownNodes.now();
        long asked = Long.MIN_VALUE / 2;
        while (!member.view().isServing()) {
            if (member.isEnding() || KnownNodes.now() - started > JOIN_MILLIS) {
                return false;
            }
            prober.proceed(member);
            Optional<NodeStatus> best = prober.best();
            boolean admitted = !member.view().reachable().isEmpty();
            if (!admitted && best.isEmpty() && asked >= started) {
                return false;
            }
            if (!admitted && best.isPresent() && KnownNodes.now() - asked > RETRY_MILLIS) {
                asked = KnownNodes.now();
                member.join(best.get().address());
            } else if (best.isEmpty() && asked < started && KnownNodes.now() - started > searchMillis()) {
                return startCluster(member);
            }
            Thread.sleep(STEP_MILLIS);
        }
        return true;
    }

    private long searchMillis() {
        return wasUp || knownNodes.contacts().isEmpty() ? LISTEN_MILLIS : SEEK_MILLIS;
    }

    private boolean startCluster(ClusterMember member) throws IOException, InterruptedException {
        Optional<String> refusal = prober.refusalByAll();
        if (!wasUp && refusal.isPresent()) {
            throw new IOException("could not join the cluster at " + refusal.get());
        }
        if (!knownNodes.contacts().isEmpty()) {
            LOG.warn("Serving alone until one of {} answers", knownNodes.contacts());
        }
        member.join(settings.address());
        while (!member.view().isServing() && !member.isEnding()) {
            Thread.sleep(STEP_MILLIS);
        }
        return !member.isEnding();
    }

    private void stay(ClusterMember member) throws InterruptedException {
        Map<Endpoint, Integer> calls = new HashMap<>();
        List<String> logged = List.of();
        for (NodeStatus own = member.view(); own.isServing() && !member.isEnding(); own = member.view()) {
            own.reachable().forEach(node -> knownNodes.heard(Endpoint.parse(node), 0));
            if (!own.reachable().equals(logged)) {
                logged = own.reachable();
                LOG.info("The cluster is now {}", logged);
            }
            member.downTheUnreachable();
            for (NodeStatus other : prober.proceed(member)) {
                if (!own.yieldsTo(other)) {
                    calls.remove(other.address());
                } else if (calls.merge(other.address(), 1, Integer::sum) == ANSWERS_TO_YIELD) {
                    return;
                }
            }
            Thread.sleep(STEP_MILLIS);
        }
    }
}
