package org.spanforest.shards;

/** This holds the type to which a user's settings may bind the serializer. */
public interface Protocol {
    /** Every message between members is one. */
    interface Message {}
}
