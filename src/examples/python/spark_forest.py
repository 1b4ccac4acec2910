from pyspark.sql import DataFrame, SparkSession

spark = SparkSession.builder.getOrCreate()
links = spark.read.csv("src/examples/graphs/islands.csv", header=True, inferSchema=True)
forest = spark._jvm.org.spanforest.spark.SparkForest.of(links._jdf, "from", "to", "km")
DataFrame(forest.rows(), spark).show()
