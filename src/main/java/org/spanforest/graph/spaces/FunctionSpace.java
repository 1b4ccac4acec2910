package org.spanforest.graph.spaces;

/** Distances that somebody else's code computes. */
public record FunctionSpace(int size, Pairwise function, boolean isExact) implements Space {
    /** The distance of a pair. */
    public interface Pairwise {
        double between(int first, int second);
    }

    @Override
    public double weight(int first, int second, boolean maximum) {
        double distance = function.between(first, second);
        if (Double.isNaN(distance)) {
            throw new IllegalArgumentException("the distance between " + first + " and " + second + " is NaN");
        }
        return distance;
    }

    @Override
    public Space withoutNegatives() {
        return new FunctionSpace(
                size,
                (first, second) -> Space.checkNotNegative(first, second, function.between(first, second)),
                isExact);
    }
}
