/**
 * The attributes that place data (`space`, `address`, `persistent` and so on) are honoured or
 * reported. The syntax tree shows each use of one, also those that never reach the IR.
 */
import type { Diagnostic, SourcePlace } from '../../../shared/diagnostic.ts';
import { NEAR_END } from '../../../shared/pic24/memory-map.ts';
import {
  CONSTANT_SPACE,
  placementOf,
  RAM_SPACE,
  TABLE_SPACE,
  type Annotations,
  type Placement,
} from '../ir/placement.ts';
import type { ExpandedSource, TreeNode } from './expanded-source.ts';

/** What an `extern` declaration says of a variable that another file may define. */
export interface PlacedDeclaration extends Placement {
  name: string;
  place: SourcePlace;
}

export interface PlacementReport {
  warnings: Diagnostic[];
  declarations: PlacedDeclaration[];
}

const PLACING = /^(space|section|address|persistent|noload|near)\b/;
const SPACES = [RAM_SPACE, TABLE_SPACE, CONSTANT_SPACE];

/** As the user wrote it. */
const spelling = (annotation: string): string => annotation.replace(/:(.*)/, '($1)');

const typeOf = ({ type }: TreeNode): string => type?.desugaredQualType ?? type?.qualType ?? '';
const isConstant = (node: TreeNode): boolean => /^const [^*]*$|\*const[^*]*$/.test(typeOf(node));

class PlacementReader {
  readonly report: PlacementReport = { warnings: [], declarations: [] };
  /** The declarations of constants that a program may rewrite in flash. */
  private readonly rewritable = new Set<string | undefined>();
  /** The tree repeats some nodes, such as the members of an initialiser. */
  private readonly visited = new Set<string | undefined>();

  constructor(private readonly source: ExpandedSource) {}

  visit(node: TreeNode, isInFunction: boolean): void {
    if (node.range && this.visited.has(node.id)) return;
    if (node.range) this.visited.add(node.id);
    if (node.kind?.endsWith('Decl')) this.readDeclaration(node, isInFunction);
    if (node.kind === 'DeclRefExpr' && isInFunction) this.keepRead(node);
    for (const child of node.inner ?? []) {
      this.visit(child, isInFunction || node.kind === 'FunctionDecl');
    }
  }

  /** Clang would put the constant's first value in place of the read, even without optimising. */
  private keepRead(use: TreeNode): void {
    if (!this.rewritable.has(use.referencedDecl?.id) || use.nonOdrUseReason === 'unevaluated')
      return;
    const name = this.source.textOf(use);
    const integer = typeOf(use).includes('address_space') ? 'long' : 'int';
    // After a round trip through an integer, Clang no longer knows what the address points to.
    this.source.wrap(use, [`(*(__typeof__(${name}) *)(${integer})&`, ')']);
  }

  private annotationsOf({ inner = [] }: TreeNode): Annotations {
    const entries = inner
      .filter(({ kind }) => kind === 'AnnotateAttr')
      .map((attribute): [string, number | undefined] => {
        const [text = ''] = /(\s*"[^"]*")+/.exec(this.source.textOf(attribute)) ?? [];
        const value = attribute.inner?.[0].value;
        return [text.replace(/^\s*"|"\s*"|"$/g, ''), value === undefined ? value : Number(value)];
      });
    return new Map(entries.filter(([name]) => PLACING.test(name)));
  }

  private readDeclaration(node: TreeNode, isInFunction: boolean): void {
    const annotations = this.annotationsOf(node);
    if (annotations.size === 0) return;
    const place = this.source.placeOf(node);
    const placement = placementOf(annotations, isConstant(node));
    for (const message of faultsOf(node, isInFunction, annotations, placement)) {
      this.report.warnings.push({ ...place, severity: 'warning', message });
    }
    if (node.kind !== 'VarDecl' || isAutomatic(node, isInFunction)) return;
    if (placement.isTable && isConstant(node)) this.rewritable.add(node.id);
    if (node.storageClass === 'extern' && !node.init) {
      this.report.declarations.push({ ...placement, name: node.name ?? '', place });
    }
  }
}

const mayBeNear = ({ isInFlash, address = 0 }: Placement): boolean =>
  !isInFlash && address < NEAR_END;

function isAutomatic({ storageClass }: TreeNode, isInFunction: boolean): boolean {
  return isInFunction && storageClass !== 'static' && storageClass !== 'extern';
}

function* faultsOf(
  node: TreeNode,
  isInFunction: boolean,
  annotations: Annotations,
  placement: Placement,
): Generator<string> {
  const ignored = (annotation: string, reason: string): string =>
    `the attribute ${spelling(annotation)} has no effect ${reason}`;
  const isFunction = node.kind === 'FunctionDecl';
  for (const annotation of annotations.keys()) {
    if (!isFunction && node.kind !== 'VarDecl') {
      yield ignored(annotation, 'on a type, a member or a parameter; put it on a variable');
    } else if (!isFunction && isAutomatic(node, isInFunction)) {
      yield ignored(annotation, `on a local variable; make '${node.name}' static`);
    } else if (annotation.startsWith('section')) {
      const isHonoured = placement.address !== undefined || placement.isPersistent;
      if (!isHonoured)
        yield ignored(annotation, 'here: the linker places each function and variable by itself');
    } else if (annotation.startsWith('space') && !SPACES.some((space) => space.test(annotation))) {
      yield ignored(annotation, 'on this chip, which has the spaces data, prog, psv and auto_psv');
    } else if (annotation === 'near' && !isFunction && !mayBeNear(placement)) {
      yield ignored(annotation, 'on a variable that lies outside the first 8 KB of RAM');
    } else if (isFunction && !/^(address|noload|near|space:.*prog)/.test(annotation)) {
      yield ignored(annotation, 'on a function');
    } else if (RAM_SPACE.test(annotation) && placement.isInFlash) {
      yield ignored(annotation, 'beside an attribute that puts the variable in flash');
    } else if (annotation === 'persistent' && !placement.isPersistent) {
      yield ignored(annotation, 'on data in flash, which keeps its value anyway');
    } else if (/^(persistent|noload)$/.test(annotation) && node.init) {
      yield `'${node.name}' is ${annotation}, so start-up leaves it alone and its initial value is ignored`;
    }
  }
}

/** Also makes each use of a placed constant a read of flash. */
export function readPlacement(source: ExpandedSource): PlacementReport {
  const reader = new PlacementReader(source);
  reader.visit(source.tree, false);
  return reader.report;
}
