/** Debian's OWL API, as an independent reader of our output and judge of its profiles. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { execa, execaSync } from 'execa';
import { canUse, root } from './outside.js';

export const JARS = [
  'owlapi-api',
  'owlapi-apibinding',
  'owlapi-impl',
  'owlapi-parsers',
  'atinject-jsr330-api',
  'caffeine',
  'commons-io',
  'commons-rdf-api',
  'guava',
  'hppcrt',
  'slf4j-api',
  'slf4j-nop',
  'xz',
].map((name) => `/usr/share/java/${name}.jar`);
const SOURCE = join(import.meta.dirname, 'java', 'ProfileReport.java');
const PROFILES = ['DL', 'EL', 'QL', 'RL'];

const hasJavac = () => !execaSync('javac', ['-version'], { reject: false }).failed;
export const hasOwlApi = canUse(JARS.every((jar) => existsSync(jar)) && hasJavac());

/** Test files run side by side, so the class is compiled apart and then moved into place. */
async function compiledFolder() {
  const version = createHash('sha256').update(readFileSync(SOURCE)).digest('hex').slice(0, 12);
  const folder = join(root, '.cache', 'owl-api', version);
  if (existsSync(join(folder, 'ProfileReport.class'))) return folder;
  mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(`${folder}-`);
  await execa('javac', ['-cp', JARS.join(delimiter), '-d', scratch, SOURCE]);
  renameSync(join(scratch, 'ProfileReport.class'), join(folder, 'ProfileReport.class'));
  rmSync(scratch, { recursive: true });
  return folder;
}

/**
 * For each file, in order: `{ file, error?, DL, EL, QL, RL }`, each profile with its violations as text. A load error
 * is in every list too, so that an unreadable file never passes. One JVM serves all the files.
 */
export async function owlApiProfiles(files) {
  const classPath = [await compiledFolder(), ...JARS].join(delimiter);
  const flags = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', classPath];
  const { stdout } = await execa('java', [...flags, 'ProfileReport'], {
    input: files.join('\n'),
    lines: true,
    maxBuffer: 1e8,
    env: { LC_ALL: 'C.UTF-8' },
  });
  const reports = files.map((file) => ({ file, DL: [], EL: [], QL: [], RL: [] }));
  for (const line of stdout) {
    const [number, topic, message] = line.split('\t');
    if (topic === 'error') reports[number].error = message;
    for (const profile of topic === 'error' ? PROFILES : [topic]) reports[number][profile].push(message);
  }
  return reports;
}

/** The same for documents given as text. */
export async function owlApiProfilesOfTexts(texts) {
  const folder = mkdtempSync(join(tmpdir(), 'crispify-owl-api-'));
  try {
    const files = texts.map((_, number) => join(folder, `${number}.owl`));
    files.forEach((file, number) => writeFileSync(file, texts[number]));
    return await owlApiProfiles(files);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
