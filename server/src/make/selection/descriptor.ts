/** A fully qualified test descriptor: one launch of one harness. `text` is what make prints for it. */
export type Descriptor = { readonly text: string } & (
  | {
      readonly kind: 'group';
      /** The absolute folder of its TEST.ROOT. */
      readonly root: string;
      readonly group: string;
    }
  | {
      readonly kind: 'path';
      /** An absolute file or folder. */
      readonly path: string;
      /** What follows the `#`. */
      readonly id: string | undefined;
    }
  | {
      readonly kind: 'gtest';
      /** `all`, or a googletest filter to which make adds a `*`. */
      readonly filter: string;
      readonly variant: string;
      /** Our runner finds a parameterized or typed test by the name in its source, and make does not. */
      readonly takesTemplates?: boolean;
      /** Only the gtests of this source file or folder are meant. */
      readonly place?: string;
    }
  | {
      readonly kind: 'micro';
      /** `all`, or a regular expression that JMH seeks in the names of benchmarks. */
      readonly pattern: string;
    }
  | {
      readonly kind: 'special';
      readonly name: string;
      /** What follows `make:`. */
      readonly argument: string | undefined;
    }
);

export type DescriptorOf<Kind extends Descriptor['kind']> = Extract<Descriptor, { kind: Kind }>;

/** Gives make's name for a descriptor's folders. Its `tr` keeps square brackets. */
export function folderNameOf(descriptor: string): string {
  return descriptor.replace(/[^A-Za-z\d[\]]+/g, '_');
}
