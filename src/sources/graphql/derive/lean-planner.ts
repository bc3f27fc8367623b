import { getNamedType, isAbstractType, isCompositeType, type GraphQLNamedType } from 'graphql';
import { withinNamespace } from '../namespaces.js';
import { ENTITY_LEVELS, LeanSelector, type Detail, type EntityWrapper } from './lean-selector.js';
import { fitsLimits, LIMITS } from './limits.js';
import type { PlannerOptions, Request, SelectionPlan, SelectionPlanner } from './planner.js';
import { inlined, printSelections, TYPENAME, type DerivedFragment, type Selected } from './selected.js';

const USUAL: Detail = { entityLevels: ENTITY_LEVELS, members: true, leaves: Infinity, selectsAllFields: () => true };

/** The last resort for a very wide type: ever fewer scalar fields per object, down to its identity alone. */
const LEAF_LIMITS = [400, 100, 20, 0];

/** Plans selections that common server limits allow, and gives an entity the same fields in every operation that can. */
export class LeanPlanner implements SelectionPlanner {
  readonly fragments = new Map<string, DerivedFragment>();
  private readonly usual: LeanSelector;
  /** By type and level of entities. */
  private readonly entityFragments = new Map<string, { text: string; fragment?: DerivedFragment }>();

  /** @param isLimited Whether the server is taken to have limits. */
  constructor(
    private readonly options: PlannerOptions,
    private readonly isLimited: boolean,
  ) {
    this.usual = new LeanSelector(options, USUAL, this.asFragment);
  }

  plan(request: Request): SelectionPlan {
    const { field, namespace, subject } = request;
    const type = getNamedType(field.type);
    if (!isCompositeType(type)) return { selections: undefined };
    const levels = this.isLimited ? LIMITS.levels - namespace.length - 1 : Infinity;
    const selectWith = (selector: LeanSelector): Selected[] => {
      const selections = selector.ofResult(field, type, levels);
      return selections.length > 0 ? selections : [TYPENAME];
    };
    const usual = selectWith(this.usual);
    if (!this.isLimited) return { selections: usual };

    const fitting = this.planWithinLimits(request, usual);
    if (fitting) return fitting;
    for (const detail of this.reductions(subject)) {
      const reduced = this.planWithinLimits(
        request,
        selectWith(new LeanSelector(this.options, detail, this.asFragment)),
      );
      if (reduced) return { ...reduced, oversize: 'reduced' };
    }
    return { selections: usual, oversize: 'exceeds' };
  }

  private planWithinLimits({ field, namespace }: Request, selections: Selected[]): SelectionPlan | undefined {
    const root = withinNamespace(namespace, { field, selections }, this.options.identities);
    if (fitsLimits(root, field.args)) return { selections };
    // A spread counts as two levels.
    return fitsLimits(inlined(root), field.args) ? { selections, inlinesFragments: true } : undefined;
  }

  /** Each selects less than the one before it. */
  private reductions(subject: GraphQLNamedType | undefined): Detail[] {
    const isSubject = (type: GraphQLNamedType): boolean =>
      type === subject ||
      (isAbstractType(subject) && this.options.schema.getPossibleTypes(subject).some((member) => member === type));
    const steps: Partial<Detail>[] = [
      { selectsAllFields: isSubject },
      { entityLevels: 2 },
      { entityLevels: 1 },
      { selectsAllFields: (type) => type === subject },
      { members: false },
      ...LEAF_LIMITS.map((leaves) => ({ leaves })),
    ];
    const details: Detail[] = [];
    for (const step of steps) details.push({ ...(details.at(-1) ?? USUAL), ...step });
    return details;
  }

  /** Only an entity's usual selection is a fragment, so that a name means the same fields in every operation. */
  private readonly asFragment: EntityWrapper = (on, entities, selections) => {
    const key = `${on.name} ${entities}`;
    const usual = this.entityFragments.get(key) ?? {
      text: printSelections(this.usual.ofEntity(on, entities, Infinity)),
    };
    this.entityFragments.set(key, usual);
    if (printSelections(selections) !== usual.text) return selections;
    if (!usual.fragment) {
      const name = this.options.fragmentName(on, entities === this.options.depth ? 'Fields' : `Depth${entities}`);
      usual.fragment = { name, on, selections };
      this.fragments.set(name, usual.fragment);
    }
    return [{ fragment: usual.fragment }];
  };
}
