package org.spanforest.engine.steiner;

/** A heap of vertices with four children to a node, in which a vertex's key can fall. */
final class VertexHeap {
    private final int[] vertices;
    private final long[] keys;

    /** Each vertex's place plus 1, or 0 if it is not in the heap. */
    private final int[] places;

    private int size;

    VertexHeap(int vertexCount) {
        vertices = new int[vertexCount];
        keys = new long[vertexCount];
        places = new int[vertexCount];
    }

    boolean isEmpty() {
        return size == 0;
    }

    int leastVertex() {
        return vertices[0];
    }

    long leastKey() {
        return keys[0];
    }

    void clear() {
        for (; size > 0; size--) {
            places[vertices[size - 1]] = 0;
        }
    }

    /** Doubles that are not negative are in the order of their bits. */
    void offer(int vertex, double key) {
        offer(vertex, Double.doubleToRawLongBits(key));
    }

    /** Adds a vertex, or lowers its key if this one is lower. */
    void offer(int vertex, long key) {
        int place = places[vertex] - 1;
        if (place < 0) {
            place = size++;
        } else if (keys[place] <= key) {
            return;
        }
        for (int parent = (place - 1) >> 2;
                place > 0 && keys[parent] > key;
                place = parent, parent = (place - 1) >> 2) {
            put(place, vertices[parent], keys[parent]);
        }
        put(place, vertex, key);
    }

    int poll() {
        int least = vertices[0];
        int last = vertices[--size];
        long key = keys[size];
        int place = 0;
        for (int first = 1; first < size; first = 4 * place + 1) {
            int child = first;
            for (int other = first + 1, end = Math.min(size, first + 4); other < end; other++) {
                child = keys[other] < keys[child] ? other : child;
            }
            if (keys[child] >= key) {
                break;
            }
            put(place, vertices[child], keys[child]);
            place = child;
        }
        put(place, last, key);
        places[least] = 0;
        return least;
    }

    private void put(int place, int vertex, long key) {
        vertices[place] = vertex;
        keys[place] = key;
        places[vertex] = place + 1;
    }
}
