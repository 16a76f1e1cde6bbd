/**
 * Clang has no PIC24 target, so we use its MSP430, whose data model is C30's but for three types. No
 * option sets those, so a few bytes of Clang are changed in memory as it is loaded. Clang itself then
 * gets their sizes, layouts, conversions and constants right.
 *
 * package.json pins Clang's exact version. A new version needs these bytes found again.
 */

interface Patch {
  purpose: string;
  /** Where the bytes are in the pinned version. Searching 75 MB would delay each start. */
  offset: number;
  before: Buffer;
  after: Buffer;
}

const code = (hex: string): Buffer => Buffer.from(hex.replaceAll(' ', ''), 'hex');

const PATCHES: Patch[] = [
  {
    // TargetInfo's constructor stores two types as one constant. The first was `unsigned int` (6),
    // and is now `unsigned long` (8).
    purpose: 'the characters of U"..." have 32 bits',
    offset: 13977244,
    before: code('42 868080809001 37028001'),
    after: code('42 888080809001 37028001'),
  },
  {
    // In TargetInfo::adjust, -mdouble=32 stores a format and a width for `long double`, and then
    // for `double`. Both pairs of stores now go to the fields of `double`.
    purpose: 'long double keeps 64 bits',
    offset: 13980363,
    before: code('2000 2006 360258  2000 2006 360254  2000 2005 3a0014  2000 2005 3a0012'),
    after: code('2000 2006 360254  2000 2006 360254  2000 2005 3a0012  2000 2005 3a0012'),
  },
  {
    // TargetInfo::getPointerWidthV answers for every address space but the default one. It loaded
    // the default width, and now gives the constant 32.
    purpose: 'a __prog__ pointer has 32 bits',
    offset: 13995519,
    before: code('07 00 2000 310004 0b  07 00 2000 310005 0b'),
    after: code('07 00 4220 010101 0b  07 00 2000 310005 0b'),
  },
  {
    // The same for LLVM. Room comes from the byte order, which is the default, and from the
    // settings for symbol names and the stack, which only LLVM's own code generators need.
    purpose: 'address space 1 has 32 bits in the data layout',
    offset: 67909486,
    before: Buffer.from('e-m:e-p:16:16-i32:16-i64:16-f32:16-f64:16-a:8-n8:16-S16'),
    after: Buffer.from('p0:16:16-p1:32:16-i32:16-i64:16-f32:16-f64:16-a:8-n8:16'),
  },
];

/** Changes `binary`, the content of Clang's WebAssembly file, in place. */
export function patchTarget(binary: Buffer): void {
  for (const { purpose, offset, before, after } of PATCHES) {
    if (!binary.subarray(offset, offset + before.length).equals(before)) {
      throw new Error(`this is not the version of Clang that can be changed so that ${purpose}`);
    }
    after.copy(binary, offset);
  }
}
