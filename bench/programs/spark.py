"""Runs statements on a Spark cluster of two executors on loopback: a line of JSON in, and a line of JSON out."""
import json
import os
import sys

from pyspark.sql import SparkSession

# The JVM inherits standard output, so the replies get a descriptor of their own.
replies = os.fdopen(os.dup(1), "w")
os.dup2(2, 1)

spark = (
    SparkSession.builder.master("local-cluster[2,1,2048]")
    .config("spark.driver.host", "127.0.0.1")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.driver.memory", "2g")
    .config("spark.executor.memory", "2g")
    .config("spark.ui.enabled", "false")
    .config("spark.sql.shuffle.partitions", "8")
    .config("spark.sql.warehouse.dir", os.path.join(sys.argv[1], "warehouse"))
    .getOrCreate()
)
spark.sparkContext.setLogLevel("OFF")
for line in sys.stdin:
    try:
        reply = {"rows": [row.asDict() for row in spark.sql(json.loads(line)).collect()]}
    except Exception as error:
        reply = {"error": str(error)[:2000]}
    print(json.dumps(reply, default=str), file=replies, flush=True)
spark.stop()
