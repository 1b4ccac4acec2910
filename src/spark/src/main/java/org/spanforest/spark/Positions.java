package org.spanforest.spark;

import java.io.Serializable;
import java.util.function.LongSupplier;

/** Numbers the rows of the input, in the order that breaks ties. */
interface Positions extends Serializable {
    /** A position has the number of its partition, or of its part of a file, above this many bits for the row. */
    int ROW_BITS = 40;

    Positions BY_PARTITION = partition -> new LongSupplier() {
        private long next = (long) partition << ROW_BITS;

        @Override
        public long getAsLong() {
            return next++;
        }
    };

    /** The result must be asked once after each row has been taken, and before the next is looked for. */
    LongSupplier of(int partition);
}
