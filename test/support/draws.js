/** Seeded random choices. */
export function draws(seed) {
  let state = seed * 7919 + 13;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  random();
  const within = (low, high) => Number((low + (high - low) * random()).toFixed(3));
  return {
    within,
    /** Each decade is as likely as another. */
    spread: (low, high) => Number((low * (high / low) ** random()).toPrecision(3)),
    pick: (...choices) => choices[Math.floor(random() * choices.length)],
    triple: (reach) => [0, 1, 2].map(() => within(-reach, reach)),
  };
}
