/**
 * C30's attributes become annotations, which Clang carries into the IR. `__attribute__` is made a
 * macro that translates each item of its list, so an attribute is found however it got there.
 */

/**
 * Clang warns that it does not know this attribute, and so tells us that the file places data. It
 * would not carry an annotation of an `extern` declaration or of a type.
 */
export const PLACEMENT_MARKER = '$placement';

const note = (name: string): string => `__annotate__("${name}")`;
const noteWithText = (name: string): string => `__annotate__("${name}:" #__VA_ARGS__)`;
const placing = (annotation: string): string => `${PLACEMENT_MARKER}, ${annotation}`;
// What has an address may be read by that alone, so it stays even if nothing names it.
const AT_ADDRESS = placing('__used__, __annotate__("address", (unsigned long)(__VA_ARGS__))');

/** What each becomes when written without and with arguments. */
const ATTRIBUTES: Record<string, { bare?: string; withArguments?: string }> = {
  interrupt: {
    bare: `__used__, ${note('interrupt')}`,
    withArguments: `__used__, ${note('interrupt')}, ${noteWithText('interrupt')}`,
  },
  no_auto_psv: { bare: note('no_auto_psv') },
  persistent: { bare: placing(note('persistent')) },
  noload: { bare: placing(note('noload')) },
  space: { withArguments: placing(noteWithText('space')) },
  section: { withArguments: placing('__annotate__("section:" __VA_ARGS__)') },
  address: { withArguments: AT_ADDRESS },
  sfr: { bare: '', withArguments: `${AT_ADDRESS}, ${note('space:data')}` },
  near: { bare: placing(note('near')) },
  keep: { bare: `__used__, ${note('keep')}` },
  // Clang's largest alignment is 16 bytes, and C30's was 2.
  aligned: { bare: '__aligned__(2)', withArguments: '__aligned__(__VA_ARGS__)' },
  // These allow or ask for no more than our code generator and linker do anyway.
  auto_psv: { bare: '' },
  shadow: { bare: '' },
  far: { bare: '' },
  eds: { bare: '' },
  page: { bare: '' },
  unordered: { bare: '' },
  unsafe: { bare: '' },
};

/** Macros cannot loop. Further items reach Clang as they are, and it warns of those it lacks. */
const ITEMS = [...'abcdefghijkl'];

/**
 * A known name, pasted to `$args_` or `$bare_`, is a macro that expands to two arguments. That
 * moves its translation into the place that `$second` picks, where the item itself would be.
 */
const MACHINERY = [
  '__attribute__(...)=__attribute__(($each __VA_ARGS__))',
  '__attribute(...)=__attribute(($each __VA_ARGS__))',
  `$each(...)=$items(__VA_ARGS__${','.repeat(ITEMS.length)})`,
  `$items(${ITEMS},...)=${ITEMS.map((item) => `$item(${item})`)},__VA_ARGS__`,
  '$item(item)=$unwrap($second($args_##item,$second($bare_##item,(item),),))',
  '$second(...)=$second_of(__VA_ARGS__)',
  '$second_of(first,second,...)=second',
  '$unwrap(list)=$all list',
  '$all(...)=__VA_ARGS__',
];

const TRANSLATIONS = Object.entries(ATTRIBUTES).flatMap(([name, { bare, withArguments }]) =>
  [name, `__${name}__`].flatMap((spelling) => [
    ...(bare === undefined ? [] : [`$bare_${spelling}=~,(${bare})`]),
    ...(withArguments === undefined ? [] : [`$args_${spelling}(...)=~,(${withArguments})`]),
  ]),
);

export const ATTRIBUTE_DEFINES = [...MACHINERY, ...TRANSLATIONS].map((macro) => `-D${macro}`);
