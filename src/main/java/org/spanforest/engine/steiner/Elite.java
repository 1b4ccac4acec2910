package org.spanforest.engine.steiner;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/** The shortest different trees so far. The plan adds to them between phases, and the starts only read them. */
final class Elite {
    static final int CAPACITY = 12;

    private final List<Tree> trees = new ArrayList<>();

    boolean isEmpty() {
        return trees.isEmpty();
    }

    Tree best() {
        return trees.get(0);
    }

    Tree any(SplittableRandom random) {
        return trees.get(random.nextInt(trees.size()));
    }

    /** A tree replaces one of the same length, so that the search moves on among ties. */
    void add(Tree tree) {
        trees.removeIf(known -> known.length == tree.length);
        trees.add(tree);
        trees.sort(Comparator.comparingDouble(known -> known.length));
        if (trees.size() > CAPACITY) {
            trees.remove(CAPACITY);
        }
    }
}
