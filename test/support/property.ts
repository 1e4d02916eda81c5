import fc from 'fast-check';

const { FUZZ_SEED = '1', FUZZ_FACTOR = '1' } = process.env;

/** The parameters of a seeded property test. `npm run fuzz` multiplies the runs and changes the seed. */
export function seeded(numRuns = 200) {
  return { seed: Number(FUZZ_SEED), numRuns: numRuns * Number(FUZZ_FACTOR) };
}

/** Text made of a format's own words, mixed with what breaks parsers. */
export function textOf(words: string[], maxLength = 40) {
  const noise = fc.constantFrom(' ', '\n', '\r\n', '\r', '\t', '\\', '"', '\0', '\ufeff', 'é', '😀');
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...words), weight: 6 },
    { arbitrary: noise, weight: 3 },
    { arbitrary: fc.string({ maxLength: 4 }), weight: 1 },
  );
  return fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
}
