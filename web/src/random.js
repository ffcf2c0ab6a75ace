// Seeded numbers (Park and Miller), so that a link always shows the same drawing.

const [MULTIPLIER, MODULUS] = [48271, 2147483647];

/** A source of numbers between 0 and 1. @param {number} seed A whole number above 0. */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * MULTIPLIER) % MODULUS;
    return state / MODULUS;
  };
}
