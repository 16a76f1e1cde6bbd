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

/** In `space(__prog__)`, the name has been expanded as the qualifier that it also is. */
export const TABLE_SPACE = /^space:((__)?(prog|psv)|.*address_space)/;
export const RAM_SPACE = /^space:(__)?data/;
export const CONSTANT_SPACE = /^space:(__)?auto_psv/;

export function placementOf(annotations: Annotations, isConstant: boolean): Placement {
  const has = (pattern: RegExp): boolean =>
    [...annotations.keys()].some((name) => pattern.test(name));
  const address = annotations.get('address');
  const asksToPersist = has(/^(persistent$|section:\.pbss\b)/);
  const asksForRam = asksToPersist || has(RAM_SPACE);
  const isInFlash = has(TABLE_SPACE) || has(CONSTANT_SPACE) || (isConstant && !asksForRam);
  return {
    isInFlash,
    isTable: isInFlash && (address !== undefined || has(TABLE_SPACE)),
    isPersistent: asksToPersist && !isInFlash,
    address,
  };
}
