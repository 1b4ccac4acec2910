package org.spanforest.spark;

import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.Dependency;
import org.apache.spark.OneToOneDependency;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Stands for an RDD that is made only when an action needs it. Spark asks for the partitions first, on the action's own
 * thread.
 */
final class DeferredRdd extends RDD<InternalRow> {
    private static final long serialVersionUID = 1;
    private static final ClassTag<InternalRow> ROWS = ClassTag.apply(InternalRow.class);

    /** Executors need only the dependency, which Spark keeps and sends. */
    private final transient Supplier<RDD<InternalRow>> maker;

    DeferredRdd(SparkContext context, Supplier<RDD<InternalRow>> maker) {
        super(context, CollectionConverters.asScala(List.<Dependency<?>>of()).toList(), ROWS);
        this.maker = maker;
    }

    @Override
    public Seq<Dependency<?>> getDependencies() {
        return CollectionConverters.asScala(List.<Dependency<?>>of(new OneToOneDependency<>(maker.get())))
                .toList();
    }

    @Override
    public Partition[] getPartitions() {
        return firstParent(ROWS).partitions();
    }

    @Override
    public scala.collection.Iterator<InternalRow> compute(Partition partition, TaskContext task) {
        return firstParent(ROWS).iterator(partition, task);
    }
}
