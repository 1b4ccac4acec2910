/** A cluster's jobs: which node folds which shard, and how the forests travel. */
@NullMarked
package org.spanforest.shards;

import org.jspecify.annotations.NullMarked;
