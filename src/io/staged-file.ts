import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
import type { Destination } from './destination.js';

/** A temporary file beside its destination, which takes that file's place in one step. */
export class StagedFile {
  private constructor(
    private readonly handle: FileHandle,
    private readonly path: string,
    private readonly target: string,
  ) {
    process.on('exit', this.removeNow);
  }

  static async open({ path: target, existing }: Destination): Promise<StagedFile> {
    const path = join(dirname(target), `.crispify-${randomBytes(6).toString('hex')}.tmp`);
    const mode = existing && Number(existing.mode) & 0o777;
    const handle = await open(path, 'wx', mode);
    if (existing) {
      // Either may be refused, as on a FAT disk or for another's file, and the text matters more.
      await handle.chown(Number(existing.uid), Number(existing.gid)).catch(() => {});
      await handle.chmod(mode!).catch(() => {});
    }
    return new StagedFile(handle, path, target);
  }

  stream(): Writable {
    return new Writable({
      write: (bytes: Buffer, _, done) => void this.handle.writeFile(bytes).then(() => done(), done),
    });
  }

  /** Some file systems report a full disk only now. */
  close(): Promise<void> {
    return this.handle.close();
  }

  publish(): Promise<void> {
    return rename(this.path, this.target);
  }

  /** Harmless after `publish`. */
  async discard(): Promise<void> {
    await this.handle.close().catch(() => {});
    await rm(this.path, { force: true });
    process.off('exit', this.removeNow);
  }

  private readonly removeNow = (): void => rmSync(this.path, { force: true });
}
