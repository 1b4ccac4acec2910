package org.spanforest.engine.distances.tree;

import java.util.Arrays;
import org.spanforest.engine.boruvka.merge.ParentLinks;
import org.spanforest.engine.boruvka.plan.Branchless;

/**
 * The component of each point and of each node of a tree. A component is numbered by one of its points. The worker
 * that has a subtree writes its entries, in a phase in which nobody searches, and the plan those above the subtrees.
 */
final class ComponentLabels {
    /** This stands for the component of a node whose points lie in several. */
    static final int MIXED = -2;

    final KdTree tree;
    final int[] ofPoints;
    final int[] ofNodes;

    ComponentLabels(KdTree tree) {
        this.tree = tree;
        ofPoints = new int[tree.numbers.length];
        ofNodes = new int[tree.capacity()];
        Arrays.fill(ofNodes, MIXED);
    }

    /** Makes each point of a subtree a component of its own. */
    void separate(int root) {
        for (int point = tree.from(root), end = tree.to(root); point < end; point++) {
            ofPoints[point] = point;
        }
    }

    /** Brings a subtree up to date with the merges. */
    void update(int root, ParentLinks parents) {
        for (int node = tree.end(root) - 1; node >= root; node--) {
            if (!tree.isLeaf(node)) {
                updateFromChildren(node);
            } else if (ofNodes[node] != MIXED) {
                updateUniform(node, parents);
            } else if (tree.to(node) > 0) {
                updateMixed(node, parents);
            }
        }
    }

    void updateTrunk() {
        tree.forTrunk(this::updateFromChildren);
    }

    private void updateUniform(int leaf, ParentLinks parents) {
        int component = parents.find(ofNodes[leaf]);
        if (component != ofNodes[leaf]) {
            ofNodes[leaf] = component;
            Arrays.fill(ofPoints, tree.from(leaf), tree.to(leaf), component);
        }
    }

    private void updateMixed(int leaf, ParentLinks parents) {
        int differences = 0;
        for (int first = tree.from(leaf), point = first, end = tree.to(leaf); point < end; point++) {
            ofPoints[point] = parents.find(ofPoints[point]);
            differences |= ofPoints[point] ^ ofPoints[first];
        }
        ofNodes[leaf] = firstUnless(differences, ofPoints[tree.from(leaf)]);
    }

    private void updateFromChildren(int node) {
        ofNodes[node] = firstUnless(ofNodes[node + 1] ^ ofNodes[tree.right(node)], ofNodes[node + 1]);
    }

    /** No node is inside one component at first, and the JIT would compile a branch again when one is. */
    private static int firstUnless(int differences, int first) {
        return first + Branchless.different(differences, 0) * (MIXED - first);
    }
}
