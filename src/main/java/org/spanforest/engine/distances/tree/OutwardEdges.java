package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.spanforest.engine.boruvka.plan.Branchless;
import org.spanforest.engine.boruvka.plan.WorkerLocal;

/**
 * What is known of each point's best edge to another component, and the two steps of a round that find each component's
 * best. The worker that has a point's subtree writes its entries.
 *
 * <p>First each point whose best outward edge is known offers it to its component: last round's, if that still leads
 * outward, or one from its list of neighbours. Then the others search the tree, unless what is known of them shows that
 * they cannot match the component's best.
 */
final class OutwardEdges {
    private static final int NONE = TreeWalk.NONE;

    /** This stands for the partner of a point whose list has no best edge left. */
    private static final int UNKNOWN = -2;

    /** Each point's near neighbours. */
    final int[] lists;

    /** How near an outward point that is not on the list can be. */
    final double[] beyond;

    /** The far end of each point's best outward edge; negative while it is unknown. It stays while a round lasts. */
    final int[] partners;

    final ComponentLeaders leaders;

    /** The raw sum to the partner. */
    private final double[] raws;

    private final KdTree tree;
    private final int[] components;
    private final int[] nodeComponents;

    OutwardEdges(ComponentLabels labels, int listLength) {
        tree = labels.tree;
        components = labels.ofPoints;
        nodeComponents = labels.ofNodes;
        lists = new int[Math.multiplyExact(listLength, components.length)];
        beyond = new double[components.length];
        partners = new int[components.length];
        raws = new double[components.length];
        leaders = new ComponentLeaders(tree.space.measure(), tree.numbers, partners, raws);
    }

    /** Lists the neighbours of a subtree's points. */
    void findNeighbours(WorkerLocal local, int root, FirstSearch search) {
        int from = tree.from(root);
        int to = tree.to(root);
        Arrays.fill(partners, from, to, NONE);
        for (int point = from + (int) local.resumePoint(); point < to; ) {
            int leaf = tree.leafOf(point, root);
            point = search.findBatch(leaf, point, tree.to(leaf), lists, beyond);
            if (point < to && local.leavesAt(point - from)) {
                return;
            }
        }
    }

    void offerKnown(int root, PartnerSearch search) {
        for (int point = tree.from(root), end = tree.to(root); point < end; point++) {
            int partner = partners[point];
            if (partner == UNKNOWN) {
                continue;
            }
            if (partner != NONE && components[partner] != components[point]) {
                leaders.offer(components[point], point);
            } else if (search.findInList(point, lists)) {
                take(search);
            } else {
                partners[point] = UNKNOWN;
            }
        }
    }

    void searchRest(WorkerLocal local, int root, PartnerSearch search) {
        for (int node = root + (int) local.resumePoint(), end = tree.end(root); node < end; ) {
            if (!tree.isLeaf(node)) {
                node = isOutOfReach(node, search) ? tree.end(node) : node + 1;
            } else {
                boolean searched = searchLeaf(node, local.first, search);
                node = tree.end(node);
                if (searched && node < end && local.leavesAt(node - root)) {
                    return;
                }
            }
        }
    }

    private boolean isOutOfReach(int node, PartnerSearch search) {
        if (nodeComponents[node] == ComponentLabels.MIXED) {
            return false;
        }
        begin(nodeComponents[node], search);
        return !search.isNearOthers(node);
    }

    /** Searches for a leaf's points a component at a time, and returns whether any needed it. */
    private boolean searchLeaf(int leaf, int[] waiting, PartnerSearch search) {
        int wanting = listWanting(leaf, waiting, search);
        for (int count = wanting; count > 0; ) {
            int component = components[waiting[0]];
            begin(component, search);
            int left = 0;
            for (int index = 0; index < count; index++) {
                if (components[waiting[index]] == component) {
                    search.addQuery(waiting[index]);
                } else {
                    waiting[left++] = waiting[index];
                }
            }
            count = searchBatch(leaf, search) ? left : 0;
        }
        return wanting > 0;
    }

    /** Returns false if the job or the budget has ended. */
    private boolean searchBatch(int leaf, PartnerSearch search) {
        if (!search.findInTree(leaf)) {
            return false;
        }
        for (int query = 0; query < search.size; query++) {
            beyond[search.queries[query]] = Math.max(beyond[search.queries[query]], search.raw);
        }
        if (search.partner != NONE) {
            take(search);
        }
        return true;
    }

    /** Lists a leaf's points whose best edge is unknown, and could be their component's. Returns how many they are. */
    private int listWanting(int leaf, int[] wanting, PartnerSearch search) {
        int count = 0;
        int component = NONE;
        double reach = 0;
        for (int point = tree.from(leaf), end = tree.to(leaf); point < end; point++) {
            if (partners[point] < 0) {
                if (components[point] != component) {
                    component = components[point];
                    int leader = leaders.of(component);
                    reach = leader == NONE ? Double.POSITIVE_INFINITY : search.reachBeside(raws[leader]);
                }
                wanting[count] = point;
                count += 1 - Branchless.less(reach, beyond[point]);
            }
        }
        return count;
    }

    private void begin(int component, PartnerSearch search) {
        search.begin(component);
        int leader = leaders.of(component);
        if (leader != NONE) {
            search.beat(leader, partners[leader], raws[leader]);
        }
    }

    private void take(PartnerSearch search) {
        partners[search.point] = search.partner;
        raws[search.point] = search.raw;
        leaders.offer(components[search.point], search.point);
    }
}
