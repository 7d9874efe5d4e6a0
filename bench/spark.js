/** Installs PyPI's Spark, and runs it as a cluster of two executors on loopback. */
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { execa } from 'execa';

const root = join(import.meta.dirname, '..');
const python = join(root, '.cache/python/bin/python');

/** `ask(statement)` gives its rows. All of Spark's files go into the folder. */
export async function startSpark(folder) {
  await execa(join(root, 'scripts/setup-python'), ['pyspark==4.3.0']);
  const { stdout: home } = await execa(python, ['-c', 'import pyspark; print(pyspark.__path__[0])']);
  const env = {
    SPARK_HOME: home,
    SPARK_SCALA_VERSION: '2.13',
    SPARK_LOCAL_IP: '127.0.0.1',
    SPARK_LOCAL_DIRS: folder,
    PYSPARK_PYTHON: python,
  };
  const driver = execa(python, [join(root, 'bench/programs/spark.py'), folder], {
    cwd: folder,
    env,
    buffer: { stdout: false },
  });
  const replies = createInterface(driver.stdout)[Symbol.asyncIterator]();
  async function ask(statement) {
    driver.stdin.write(`${JSON.stringify(statement)}\n`);
    const { value, done } = await replies.next();
    if (done) throw new Error(`Spark ended: ${(await driver).stderr}`);
    const { rows, error } = JSON.parse(value);
    if (error) throw new Error(error);
    return rows;
  }
  await ask('SELECT 1');
  return { ask, close: () => (driver.stdin.end(), driver) };
}
