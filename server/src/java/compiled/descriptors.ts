/** This is the letter of each primitive type in a class file. */
export const primitiveDescriptors: ReadonlyMap<string, string> = new Map(
  Object.entries({
    boolean: 'Z',
    byte: 'B',
    char: 'C',
    short: 'S',
    int: 'I',
    long: 'J',
    float: 'F',
    double: 'D',
    void: 'V',
  }),
);
