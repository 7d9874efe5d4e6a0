import { inputError } from '../model/diagnostics.js';

/** Keeps the contents of the objects that the library hands out, so that no program comes to depend on them. */
export class Handles<Handle extends object, Content> {
  private readonly contents = new WeakMap<Handle, Content>();

  /** `makers` names the calls that give such an object. */
  constructor(private readonly makers: string) {}

  wrap(handle: Handle, content: Content): Handle {
    this.contents.set(Object.freeze(handle), content);
    return handle;
  }

  open(handle: Handle): Content {
    const content = this.contents.get(handle);
    if (content !== undefined) return content;
    throw inputError(
      undefined,
      `this argument is not a result of ${this.makers}`,
      'pass that result, once it is awaited',
    );
  }
}
