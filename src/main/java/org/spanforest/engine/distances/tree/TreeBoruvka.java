package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import org.spanforest.engine.boruvka.merge.CasMerger;
import org.spanforest.engine.boruvka.merge.LockMerger;
import org.spanforest.engine.boruvka.merge.LockTids;
import org.spanforest.engine.boruvka.merge.Merger;
import org.spanforest.engine.boruvka.merge.ParentLinks;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.Plan;
import org.spanforest.engine.boruvka.plan.RoundLog;
import org.spanforest.engine.boruvka.plan.Step;
import org.spanforest.engine.boruvka.plan.WorkerLocal;
import org.spanforest.engine.distances.PairList;
import org.spanforest.graph.spaces.Measure;
import org.spanforest.graph.spaces.PointSpace;

/**
 * Borůvka's algorithm on distinct points in a k-d tree. Points are numbered in the tree's order, and a component by one
 * of its points.
 *
 * <p>In a round, each point whose best outward edge is known offers it to its component: last round's, if that still
 * leads outward, or one from its list of neighbours. Then the others search the tree, unless what is known of them
 * shows that they cannot match the component's best. Nothing is ever passed over on a tie.
 *
 * <p>Under mutual reachability the points need not be distinct, and ties fall anyhow. Picks of equal weight may then
 * form a cycle, whose last edge the merger refuses.
 */
public final class TreeBoruvka {
    /** This covers the tree, the lists, and the arrays below. */
    public static final int BYTES_PER_POINT = 72;

    private static final int NONE = PartnerSearch.NONE;
    private static final int MIXED = TreeSearch.MIXED;
    private static final int LIST_USED_UP = -2;

    private final KdTree tree;
    private final Measure measure;
    private final Plan plan;
    private final RoundLog log;
    private final PairList chosen;
    private final Merger merger;
    private final int size;
    private final int minSamples;

    // Each entry of these is written by the worker that has its point's subtree.
    private final int[] lists;
    private final int[] components;
    private final int[] nodeComponents;
    private final double[] cores;

    /**
     * The far end of each point's best outward edge; negative if it is unknown. It stays once the point has offered
     * it.
     */
    private final int[] partners;

    /** The raw sum to the partner. */
    private final double[] raws;

    /** How near an outward point that is not on the list can be. */
    private final double[] beyond;

    private final ComponentLeaders leaders;

    /** Any worker adds to this the points that it has looked at in the rounds. */
    final LongAdder scanned = new LongAdder();

    /** With {@code minSamples} of 0 an edge weighs its distance, and otherwise its mutual reachability. */
    public TreeBoruvka(PointSpace points, int minSamples, boolean locking, Plan plan, RoundLog log, PairList chosen) {
        this.plan = plan;
        this.log = log;
        this.chosen = chosen;
        tree = new KdTree(points);
        measure = points.measure();
        size = points.size();
        merger = locking
                ? new LockMerger(new ParentLinks(size), new LockTids(size))
                : new CasMerger(new ParentLinks(size));
        this.minSamples = minSamples;
        lists = new int[Math.multiplyExact(listLength(minSamples), size)];
        cores = new double[minSamples == 0 ? 0 : size];
        components = new int[size];
        nodeComponents = new int[tree.capacity()];
        Arrays.fill(nodeComponents, MIXED);
        partners = new int[size];
        raws = new double[size];
        beyond = new double[size];
        leaders = new ComponentLeaders(measure, tree.numbers, partners, raws);
    }

    public static int listLength(int minSamples) {
        return minSamples == 0 ? NeighbourSearch.COUNT : CoreSearch.listLength(minSamples);
    }

    /** Returns the core distances in the input's order, once the plan has run. */
    public double[] coreDistances() {
        double[] distances = new double[size];
        for (int point = 0; point < size; point++) {
            distances[tree.numbers[point]] = measure.distance(cores[point]);
        }
        return distances;
    }

    public void plan() {
        if (size > 1) {
            tree.planBuilding(plan);
            plan.then(() -> {
                tree.planSubtrees(plan, Step.SCAN, (local, node) -> start(local, node));
                round();
            });
        }
    }

    private void round() {
        tree.planSubtrees(plan, Step.CONTRACT, (local, node) -> label(node));
        plan.then(() -> tree.forTrunk(this::labelFromChildren));
        tree.planSubtrees(plan, Step.SCAN, (local, node) -> offerKnown(tree.from(node), tree.to(node), newSearch()));
        tree.planSubtrees(plan, Step.SCAN, (local, node) -> searchRest(local, node, newSearch()));
        plan.inBlocks(Step.MERGE, size, this::merge);
        plan.then(() -> {
            log.endRound(size, chosen.lower.length + 1 - chosen.size());
            if (chosen.size() < size - 1) {
                round();
            }
        });
    }

    private PartnerSearch newSearch() {
        return minSamples == 0
                ? new PartnerSearch(tree, measure, components, nodeComponents)
                : new ReachabilitySearch(tree, measure, components, nodeComponents, cores, listLength(minSamples));
    }

    private void start(WorkerLocal local, int root) {
        Neighbours search = minSamples == 0
                ? new NeighbourSearch(tree, measure, nodeComponents)
                : new CoreSearch(tree, measure, nodeComponents, minSamples, cores);
        merger.reset(tree.from(root), tree.to(root));
        Arrays.fill(partners, tree.from(root), tree.to(root), NONE);
        for (int node = root; node < tree.end(root) && !local.isStopped(); node++) {
            if (tree.isLeaf(node)) {
                listNeighbours(node, search);
            }
        }
    }

    private void listNeighbours(int leaf, Neighbours search) {
        for (int point = tree.from(leaf), end = tree.to(leaf); point < end; point++) {
            beyond[point] = search.find(point, leaf, lists);
            components[point] = point;
        }
    }

    private void label(int root) {
        leaders.clear(tree.from(root), tree.to(root));
        for (int node = tree.end(root) - 1; node >= root; node--) {
            if (!tree.isLeaf(node)) {
                labelFromChildren(node);
            } else if (nodeComponents[node] != MIXED) {
                labelUniform(node);
            } else if (tree.to(node) > 0) {
                labelMixed(node);
            }
        }
    }

    private void labelUniform(int leaf) {
        int component = merger.parents().find(nodeComponents[leaf]);
        if (component != nodeComponents[leaf]) {
            nodeComponents[leaf] = component;
            Arrays.fill(components, tree.from(leaf), tree.to(leaf), component);
        }
    }

    private void labelMixed(int leaf) {
        ParentLinks parents = merger.parents();
        int differences = 0;
        for (int first = tree.from(leaf), point = first, end = tree.to(leaf); point < end; point++) {
            components[point] = parents.find(components[point]);
            differences |= components[point] ^ components[first];
        }
        nodeComponents[leaf] = firstUnless(differences, components[tree.from(leaf)]);
    }

    /** No node is inside one component at first, and the JIT would compile a branch again when one is. */
    private static int firstUnless(int differences, int first) {
        return first + Branchless.different(differences, 0) * (MIXED - first);
    }

    private void labelFromChildren(int node) {
        nodeComponents[node] =
                firstUnless(nodeComponents[node + 1] ^ nodeComponents[tree.right(node)], nodeComponents[node + 1]);
    }

    private void offerKnown(int from, int to, PartnerSearch search) {
        for (int point = from; point < to; point++) {
            int partner = partners[point];
            if (partner >= 0 && components[partner] != components[point]) {
                leaders.offer(components[point], point);
            } else if (partner != LIST_USED_UP) {
                if (search.findInList(point, lists, beyond[point])) {
                    take(point, search);
                } else if (search.partner == NONE) {
                    partners[point] = LIST_USED_UP;
                    beyond[point] = Math.max(beyond[point], partner >= 0 ? raws[point] : 0);
                } else {
                    partners[point] = NONE;
                    raws[point] = search.raw;
                }
            }
        }
    }

    private void searchRest(WorkerLocal local, int root, PartnerSearch search) {
        for (int node = root; node < tree.end(root) && !local.isStopped(); ) {
            if (tree.isLeaf(node)) {
                searchLeaf(node, search);
            }
            node = tree.isLeaf(node) || isOutOfReach(node, search) ? tree.end(node) : node + 1;
        }
        scanned.add(search.scanned);
    }

    private boolean isOutOfReach(int node, PartnerSearch search) {
        int leader = nodeComponents[node] == MIXED ? NONE : leaders.of(nodeComponents[node]);
        return leader != NONE && !search.isNearOthers(node, reachOf(leader, search));
    }

    /** A component's reach only shrinks, so one that was read for an earlier point passes over no better edge. */
    private void searchLeaf(int leaf, PartnerSearch search) {
        int component = NONE;
        double reach = 0;
        for (int point = tree.from(leaf), end = tree.to(leaf); point < end; point++) {
            if (components[point] != component) {
                component = components[point];
                reach = reachOf(leaders.of(component), search);
            }
            // A list that has an outward point, but does not settle the matter, has left that point's sum.
            if (partners[point] == LIST_USED_UP
                    ? beyond[point] <= reach
                    : partners[point] == NONE && Math.min(raws[point], beyond[point]) <= reach) {
                searchTree(point, leaf, search);
                component = NONE;
            }
        }
    }

    private void searchTree(int point, int leaf, PartnerSearch search) {
        int leader = leaders.of(components[point]);
        boolean found = search.findInTree(point, leaf, reachOf(leader, search));
        // A partner that is worse than the leader's may have equals beyond the reach, so it is not known to be the
        // best.
        if (found && (leader == NONE || measure.compare(search.raw, raws[leader]) <= 0)) {
            take(point, search);
        } else if (partners[point] == LIST_USED_UP) {
            beyond[point] = Math.max(beyond[point], search.nearest());
        }
    }

    /** Beyond this, no edge can match a component's best. */
    private double reachOf(int leader, PartnerSearch search) {
        return leader == NONE ? Double.POSITIVE_INFINITY : search.reachBeside(raws[leader]);
    }

    private void take(int point, PartnerSearch search) {
        partners[point] = search.partner;
        raws[point] = search.raw;
        leaders.offer(components[point], point);
    }

    /** An edge that is put off is found again in the next round. */
    private void merge(WorkerLocal local, int from, int to) {
        int joined = 0;
        for (int component = from; component < to; component++) {
            int point = leaders.of(component);
            if (point != NONE && merger.union(local.worker, component, components[partners[point]]) >= 0) {
                local.first[joined] = tree.numbers[point];
                local.second[joined++] = tree.numbers[partners[point]];
            }
        }
        chosen.addAll(local.first, local.second, joined);
    }
}
