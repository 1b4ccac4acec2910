package org.spanforest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.sum;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.spanforest.spark.SparkForest;

/**
 * The application that {@code SparkSuite} submits. It turns edge lists into Parquet, and then solves that once for each
 * line of its input, so that the executors stay warm. It answers each with a line of JSON.
 */
public final class SparkDriver extends SparkListener {
    private final AtomicLong foldMillis = new AtomicLong();
    private final AtomicLong mergeMillis = new AtomicLong();
    private final AtomicLong shuffledBytes = new AtomicLong();
    private final AtomicLong failedTasks = new AtomicLong();

    private SparkDriver() {}

    /** Takes the folder of edge lists, and the folder for the Parquet. */
    public static void main(String[] args) throws Exception {
        try (SparkSession spark = SparkSession.builder().getOrCreate()) {
            spark.read()
                    .option("sep", " ")
                    .option("comment", "#")
                    .schema("source long, target long, weight long")
                    .csv(args[0])
                    .write()
                    .parquet(args[1]);
            Dataset<Row> edges = spark.read().parquet(args[1]);
            System.out.println("{}");
            BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            while (requests.readLine() != null) {
                System.out.println(new SparkDriver().solve(edges));
            }
        }
    }

    private String solve(Dataset<Row> edges) throws Exception {
        var context = edges.sparkSession().sparkContext();
        context.addSparkListener(this);
        long total = SparkForest.minimum(edges, "source", "target", "weight")
                .agg(sum("weight"))
                .first()
                .getLong(0);
        context.listenerBus().waitUntilEmpty();
        context.removeSparkListener(this);
        return "{\"totalWeight\": %d, \"foldMillis\": %s, \"mergeMillis\": %s, \"bytes\": %s, \"failedTasks\": %s}"
                .formatted(total, foldMillis, mergeMillis, shuffledBytes, failedTasks);
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
        if (!task.taskInfo().successful()) {
            failedTasks.incrementAndGet();
            return;
        }
        boolean folded = task.taskMetrics().inputMetrics().recordsRead() > 0;
        (folded ? foldMillis : mergeMillis).addAndGet(task.taskMetrics().executorRunTime());
        shuffledBytes.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
    }
}
