import { isCompositeType, isEnumType, isInputObjectType, type GraphQLNamedType, type GraphQLSchema } from 'graphql';
import type { SourceContext } from '../../../model/model.js';
import { definitionScope, type NameClaim, NameScope, pascalCase, RESERVED_TYPE_NAMES } from '../../../model/names.js';
import { renameByRules } from '../../../model/renames.js';
import type { Documents } from '../documents/index.js';
import type { ListedOperation } from '../operations.js';
import { placeOf } from '../place.js';
import type { LoadedSchema } from '../schema/load.js';

/** The globals that result types name. */
const GLOBALS = ['Array', 'Blob', 'Date', 'Required'];

/** The lower rank wins a clash. */
const RANKS = {
  renamedType: 0,
  type: 1,
  reservedType: 2,
  fragment: 3,
  recasedFragment: 4,
  operation: 5,
  scalar: 6,
};

export interface OperationNames {
  args: string;
  data: string;
  result: string;
  document: string;
}

export interface FragmentNames {
  type: string;
  document: string;
}

/** Owns the names in one source's contracts. They are settled for the whole schema, so none depends on a selection. */
export class ContractNames {
  private readonly scope = definitionScope();
  private readonly names: Map<string, string>;
  private readonly stems: Map<string, string>;
  private readonly fragmentScope: NameScope;

  constructor(
    private readonly loaded: LoadedSchema,
    operations: readonly ListedOperation[],
    private readonly documents: Documents,
    private readonly context: SourceContext,
  ) {
    const { source } = context;
    const byRules = (name: string): string | undefined => {
      const changed = renameByRules(source, [name]);
      return changed && pascalCase(changed.name);
    };
    const ids = new Set(operations.map(({ id }) => id));
    this.names = this.scope.claimAll([
      ...typeClaims(loaded.schema, (name) => (ids.has(name) ? undefined : source.rename[name]) ?? byRules(name)),
      ...Object.keys(source.scalarTypes).map(scalarClaim),
      ...[...documents.fragments.keys()].flatMap((name) => fragmentClaims(name, source.rename[name], byRules(name))),
      ...operations.flatMap(operationClaims),
    ]);
    const composites = Object.values(loaded.schema.getTypeMap()).filter(isCompositeType);
    this.stems = new NameScope().claimAll(
      composites.map(({ name }) => {
        const wanted = pascalCase(name);
        return { key: name, wanted, rank: Number(wanted !== name), fallback: name };
      }),
    );
    this.fragmentScope = new NameScope(documents.fragments.keys());
  }

  /** Of an enum, an input type, or a scalar with a type of the team's own. */
  ofType(name: string): string {
    return this.named(`type ${name}`);
  }

  ofOperation(method: string): OperationNames {
    const named = (part: string): string => this.named(`${part} ${method}`);
    return { args: named('args'), data: named('data'), result: named('result'), document: named('document') };
  }

  ofFragment(name: string): FragmentNames {
    if (!this.names.has(`fragment ${name}`)) {
      for (const { key, wanted } of fragmentClaims(name, undefined, name))
        this.names.set(key, this.scope.claim(wanted));
    }
    return { type: this.named(`fragment ${name}`), document: this.named(`fragment-document ${name}`) };
  }

  /** Names a derived fragment within the documents. */
  claimDerivedFragment(type: GraphQLNamedType, suffix: string): string {
    const wanted = `${this.stems.get(type.name)}${suffix}`;
    const clashing = this.documents.fragments.get(wanted);
    const name = this.fragmentScope.claim(clashing ? `Derived${wanted}` : wanted);
    if (clashing) {
      this.context.warn({
        kind: 'name-clash',
        ...placeOf(clashing, this.loaded.place),
        cause: `Derived operations also have a fragment ${wanted}.`,
        remedy: `Theirs is now ${name}; give yours another name to undo that.`,
      });
    }
    return name;
  }

  private named(key: string): string {
    const name = this.names.get(key);
    if (name === undefined) throw new Error(`No name was claimed for ${key}.`);
    return name;
  }
}

function typeClaims(schema: GraphQLSchema, renamed: (name: string) => string | undefined): NameClaim[] {
  const types = Object.values(schema.getTypeMap()).filter((type) => isEnumType(type) || isInputObjectType(type));
  return types.map((type) => {
    const key = `type ${type.name}`;
    const chosen = renamed(type.name);
    const wanted = chosen ?? type.name;
    const fallback = pascalCase(wanted) + (isEnumType(type) ? 'Enum' : 'Input');
    const isUsable = !RESERVED_TYPE_NAMES.has(wanted) && !GLOBALS.includes(wanted);
    if (!isUsable) return { key, wanted: fallback, rank: RANKS.reservedType };
    return { key, wanted, rank: chosen ? RANKS.renamedType : RANKS.type, fallback };
  });
}

/** The ending keeps it apart from the team's type, which often has the scalar's name. */
function scalarClaim(name: string): NameClaim {
  return { key: `type ${name}`, wanted: `${pascalCase(name)}Scalar`, rank: RANKS.scalar };
}

function fragmentClaims(name: string, renamed: string | undefined, stem = pascalCase(name)): NameClaim[] {
  const wanted = renamed ?? withSuffix(stem, 'Fragment');
  const rank = stem === name ? RANKS.fragment : RANKS.recasedFragment;
  return [
    { key: `fragment ${name}`, wanted, rank },
    { key: `fragment-document ${name}`, wanted: `${wanted}Doc`, rank },
  ];
}

function operationClaims({ summary: { name }, operationType }: ListedOperation): NameClaim[] {
  const stem = pascalCase(name);
  const data = withSuffix(stem, pascalCase(operationType));
  const rank = RANKS.operation;
  return [
    { key: `args ${name}`, wanted: `${stem}Args`, fallback: `${data}Args`, rank },
    { key: `data ${name}`, wanted: data, fallback: `${data}Data`, rank },
    { key: `result ${name}`, wanted: `${stem}Result`, fallback: `${data}Result`, rank },
    { key: `document ${name}`, wanted: `${stem}Document`, fallback: `${data}Document`, rank },
  ];
}

function withSuffix(name: string, suffix: string): string {
  return name.endsWith(suffix) && name !== suffix ? name : name + suffix;
}
