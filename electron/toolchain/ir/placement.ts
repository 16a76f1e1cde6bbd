/** C30's attributes, which reach us as annotations, each with its numeric argument if any. */
export type Annotations = Map<string, number | undefined>;

/** Where a variable's attributes put it. */
export interface Placement {
  isInFlash: boolean;
  /** In flash, and not bound to lie among the constants that plain pointers reach. */
  isTable: boolean;
  /** In RAM that start-up leaves alone. */
  isPersistent: boolean;
  address?: number;
}

/** Marks the declaration of a variable that the instructions with a short address cannot reach. */
export const FAR_SECTION = 'far';

export function placementOf(annotations: Annotations, isConstant: boolean): Placement {
  const has = (pattern: RegExp): boolean =>
    [...annotations.keys()].some((name) => pattern.test(name));
  const address = annotations.get('address');
  const asksToPersist = has(/^(persistent$|section:\.pbss\b)/);
  const asksForRam = asksToPersist || has(/^space:(__)?data/);
  const isInFlash = has(/^space:.*(psv|prog)/) || (isConstant && !asksForRam);
  return {
    isInFlash,
    isTable: isInFlash && (address !== undefined || has(/^space:(__)?(psv|prog)/)),
    isPersistent: asksToPersist && !isInFlash,
    address,
  };
}
