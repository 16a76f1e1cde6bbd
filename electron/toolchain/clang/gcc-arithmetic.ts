/**
 * C leaves two results to the compiler, and Clang's differ from those of C30, which was a GCC:
 *
 * - A constant shift by the type's width or more moves every bit out: `(1 << 16) - 1` is 0xFFFF.
 * - A bit-field wider than an int has a type of its own width, in which its arithmetic wraps.
 *
 * We spell both out in the source, guided by Clang's syntax tree.
 */
import type { ExpandedSource, TreeNode } from './expanded-source.ts';

interface IntegerType {
  bits: number;
  isSigned: boolean;
}

const INT: IntegerType = { bits: 16, isSigned: true };
const ARITHMETIC = /^[-+*/%&|^]$/;
const COMPARISON = /^([<>]=?|[=!]=)$/;
const SHIFT = /^(<<|>>)$/;
const ASSIGNMENT = /^(\+\+|--|([-+*/%&|^]|<<|>>)?=)$/;
const CONSTANT_PARTS =
  /^(IntegerLiteral|CharacterLiteral|ParenExpr|\w+CastExpr|(Unary|Binary|Conditional)Operator)$/;

/** Clang's own name for a bit-field's storage, in IR that has not been optimised. */
export function hasWideBitFields(ir: string): boolean {
  const loads = ir.matchAll(/%bf\.load\d* = load (?:volatile )?i(\d+)/g);
  return [...loads].some(([, bits]) => Number(bits) > INT.bits);
}

/** After C's promotions. Undefined for floats and pointers. */
function declaredType({ type }: TreeNode): IntegerType | undefined {
  const name = (type?.desugaredQualType ?? type?.qualType ?? '').replace(/(const|volatile) /g, '');
  const [, unsigned, base] = /^(unsigned )?(int|long|long long)$/.exec(name) ?? [];
  const bits = { int: 16, long: 32, 'long long': 64 }[base as string];
  return bits ? { bits, isSigned: !unsigned } : undefined;
}

function commonType(a: IntegerType, b: IntegerType): IntegerType {
  if (a.bits !== b.bits) return a.bits > b.bits ? a : b;
  return a.isSigned ? b : a;
}

/** The text around an expression that converts it, within the next larger type that C has. */
function conversionTo({ bits, isSigned }: IntegerType): [string, string] {
  const [name, room] = bits > 32 ? ['long long', 64] : ['long', 32];
  const [signedness, spare] = [isSigned ? 'signed' : 'unsigned', room - bits];
  return [`((${signedness} ${name})((unsigned ${name})(`, `) << ${spare}) >> ${spare})`];
}

function without(wrapper: string, node: TreeNode): TreeNode {
  const [inner] = node.inner ?? [];
  return inner && node.kind === wrapper ? without(wrapper, inner) : node;
}

const isWide = (type: IntegerType | undefined): type is IntegerType =>
  !!type && type.bits > INT.bits;

function isConstant(node: TreeNode): boolean {
  if (node.kind === 'UnaryExprOrTypeTraitExpr') return true;
  if (node.kind === 'DeclRefExpr') return node.referencedDecl?.kind === 'EnumConstantDecl';
  const isPure = CONSTANT_PARTS.test(node.kind ?? '') && node.castKind !== 'LValueToRValue';
  return isPure && !ASSIGNMENT.test(node.opcode ?? '') && (node.inner ?? []).every(isConstant);
}

class Rewriter {
  private readonly fields = new Map<string | undefined, IntegerType>();
  /** The tree repeats some nodes, such as the members of an initialiser. */
  private readonly visited = new Map<string | undefined, IntegerType | undefined>();

  constructor(private readonly source: ExpandedSource) {}

  /** Gives the type that the expression has in GCC, where a bit-field has decided it. */
  visit(node: TreeNode): IntegerType | undefined {
    if (!node.range || !this.visited.has(node.id)) {
      const types = (node.inner ?? []).map((child) => this.visit(child));
      this.visited.set(node.id, this.rewrite(node, types));
    }
    return this.visited.get(node.id);
  }

  private rewrite(node: TreeNode, types: (IntegerType | undefined)[]): IntegerType | undefined {
    const { kind, opcode = '', inner = [] } = node;
    if (node.isBitfield) return this.noteField(node);
    if (kind === 'MemberExpr') return this.fields.get(node.referencedMemberDecl);
    if (kind === 'ParenExpr' || node.castKind === 'LValueToRValue') return types[0];
    if (kind === 'ImplicitCastExpr') return node.castKind === 'IntegralCast' ? types[0] : undefined;
    if (ASSIGNMENT.test(opcode)) return types[0];
    if (opcode === ',') return types[1];
    if (kind === 'UnaryOperator') {
      return /^[-+~]$/.test(opcode) ? this.convert(node, types[0]) : undefined;
    }
    if (SHIFT.test(opcode)) {
      this.splitShift(node, types[0] ?? declaredType(node));
      return this.convert(node, types[0]);
    }
    if (kind === 'ConditionalOperator') return this.balance(inner.slice(1), types.slice(1));
    if (ARITHMETIC.test(opcode)) return this.convert(node, this.balance(inner, types));
    if (COMPARISON.test(opcode)) this.balance(inner, types);
    return undefined;
  }

  private noteField(field: TreeNode): undefined {
    const declared = declaredType(field);
    const bits = Number(field.inner?.[0].value);
    if (!declared || bits === declared.bits) return;
    this.fields.set(field.id, bits < INT.bits ? INT : { ...declared, bits });
  }

  /** C's usual arithmetic conversions. */
  private balance(
    operands: TreeNode[],
    types: (IntegerType | undefined)[],
  ): IntegerType | undefined {
    if (!types.some(isWide) || !operands.every(declaredType)) return undefined;
    const [left, right] = operands.map(
      (operand, index) => types[index] ?? declaredType(without('ImplicitCastExpr', operand)) ?? INT,
    );
    const common = commonType(left, right);
    for (const operand of operands) this.convert(operand, common);
    return common;
  }

  private convert(node: TreeNode, type: IntegerType | undefined): IntegerType | undefined {
    if (isWide(type)) this.source.wrap(node, conversionTo(type));
    return type;
  }

  /** `x << 20` becomes `x << 15 << 1`, whatever constant expression the 20 is. */
  private splitShift({ opcode, inner = [] }: TreeNode, type: IntegerType | undefined): void {
    const count = inner[1];
    if (!type || !isConstant(count)) return;
    if (Number(without('ParenExpr', count).value) < type.bits) return;
    const isTooLong = `((${this.source.textOf(count)}) >= ${type.bits})`;
    this.source.wrap(count, [`(${isTooLong} ? ${type.bits - 1} : (`, `)) ${opcode} ${isTooLong}`]);
  }
}

export function spellOutGccArithmetic(source: ExpandedSource): void {
  new Rewriter(source).visit(source.tree);
}
